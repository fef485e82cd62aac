/**
 * The single sign's problem on a time grid, which its solvers and the certificate share.
 *
 * <p>A plan has one limit v, its <em>level</em>, for each control step. With the queue l, the demand d, the capacity
 * c(v) and the wait W at the head of the queue:
 *
 * <pre>
 * minimise    integral(q G(v, W) + a l) + T(l at the end)
 * subject to  l' = d - q,    q = c(v) while l &gt; 0, else min(d, c(v))
 * </pre>
 *
 * <p>G is the cost of a trip, a that of an hour in the queue, and T the terminal cost. The queue's <em>costate</em> p is
 * what one more queued vehicle would add to the cost. An <em>episode</em> is a run of steps through which a queue
 * stands, from its <em>entry</em> to its <em>exit</em>.
 *
 * <p>A solve allocates nothing, so functions with several results, such as a value and its derivatives, leave them in
 * fields that hold until the next call. No object here may be shared between threads.
 */
@NullMarked
package org.ecovsl.shooting.internal.problem;

import org.jspecify.annotations.NullMarked;
