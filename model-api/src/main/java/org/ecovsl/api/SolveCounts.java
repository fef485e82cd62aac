package org.ecovsl.api;

/**
 * How the solves of a run ended.
 *
 * @param count all solves
 * @param failed those that did not converge
 * @param fallbacks control steps that applied the safe limit for want of a plan
 */
public record SolveCounts(long count, long failed, long fallbacks) {
    /** The counts of a controller that solves nothing. */
    public static final SolveCounts NONE = new SolveCounts(0, 0, 0);
}
