/**
 * Dynamic programming over the limits that a single sign can show under sign rules.
 *
 * <p>{@code CostToGo} tabulates, backwards, the least cost to come from each step and queue if there were no drop and
 * the sign could change freely. {@code LevelSolver} then builds plans forwards, with exact queues, drops and rules. Of
 * those that reach a step in a like state it keeps the cheapest, by the cost so far plus the cost to come. It is a beam
 * search, so the plan always keeps the rules but is not proven optimal.
 */
@NullMarked
package org.ecovsl.shooting.internal.levels;

import org.jspecify.annotations.NullMarked;
