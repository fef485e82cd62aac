package org.ecovsl.api.problem;

/**
 * A constraint that a run or a plan did not keep.
 *
 * @param name the scenario's key that states it, such as {@code corridor.on_ramps.0.max_queue_veh}
 * @param limit what was allowed
 * @param worst the value furthest from that; for sign rules, the number of commands that broke them
 * @param firstH when it was first broken
 */
public record BrokenConstraint(String name, double limit, double worst, double firstH) {}
