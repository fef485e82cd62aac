/**
 * Indirect multiple shooting: solves Pontryagin's conditions for a single sign.
 *
 * <p>{@code EpisodeShooting} starts from the plan without queues, and inserts a queue episode wherever the multiplier of
 * the empty queue would turn negative. A {@code Shot} integrates the episode's queue and costate forwards from a guess
 * at the costate, and Newton's method ({@code MonotoneRoot}) corrects the guess until the exit conditions hold. Without
 * a capacity drop, {@code RampShooting} then replaces each rise that is too steep by a ramp, placed so that the limit's
 * costate vanishes at both its ends.
 */
@NullMarked
package org.ecovsl.shooting.internal.indirect;

import org.jspecify.annotations.NullMarked;
