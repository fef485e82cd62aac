/**
 * Tests any plan for a single sign against Pontryagin's conditions, without trusting the solver that made it.
 *
 * <p>{@code Replay} finds the queues that the plan leads to, and {@code QueueCostate} integrates the costate along them.
 * {@code SignCertifier} adds up how far each step lies above the minimum of its Hamiltonian, and the breaches of
 * complementarity and of the terminal condition. The sum is the duality gap. Where the problem is not convex an optimum
 * can have a gap, so there a plan fails only if {@code Counterexample} finds a cheaper one.
 */
@NullMarked
package org.ecovsl.shooting.internal.certificate;

import org.jspecify.annotations.NullMarked;
