package org.ecovsl.shooting.internal.corridor;

/**
 * How a {@link CorridorSolver} cuts up a plan, and how long it searches.
 *
 * @param moves the short blocks with which a plan begins: the control horizon of MPC
 * @param stepsPerMove the control steps that each of them lasts
 * @param starts the starts of the search: the last plan, and {@code starts - 1} low limits
 * @param maxIterations the most iterations of each search
 */
public record CorridorSettings(int moves, int stepsPerMove, int starts, int maxIterations) {}
