package org.ecovsl.api;

/**
 * How the solves of a run ended.
 *
 * @param count all solves
 * @param failed those that gave no plan
 * @param fallbacks control steps that applied the safe limit for want of a plan
 * @param unconverged solves whose plan was applied although the search stopped at its iteration limit
 * @param algorithm what really ran, as {@link SolveReport} names it; empty if the solver does not say
 * @param checked plans that were tested for optimality while the run went on
 * @param rejected those of them that failed the test
 */
public record SolveCounts(
        long count, long failed, long fallbacks, long unconverged, String algorithm, long checked, long rejected) {
    /** The counts of a controller that solves nothing. */
    public static final SolveCounts NONE = new SolveCounts(0, 0, 0);

    /** Counts with no unconverged solve, no checked plan and no algorithm. */
    public SolveCounts(long count, long failed, long fallbacks) {
        this(count, failed, fallbacks, 0, "", 0, 0);
    }
}
