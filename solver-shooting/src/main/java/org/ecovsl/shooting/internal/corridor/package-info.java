/**
 * Direct single shooting for any model, a corridor with several signs and ramp meters above all.
 *
 * <p>{@code Moves} holds each control constant over blocks of time (move blocking), which leaves few unknowns. {@code
 * CorridorCost} prices them by one simulation, and {@code ProjectedBfgs} minimises that price within the controls'
 * bounds. The cost is not convex, so {@code CorridorSolver} searches from the last plan and from {@code ColdStarts}.
 * Under sign rules, {@code LevelSearch} then moves the best plan's limits among those that the signs can show.
 */
@NullMarked
package org.ecovsl.shooting.internal.corridor;

import org.jspecify.annotations.NullMarked;
