package org.ecovsl.api;

import java.util.List;

/**
 * How well a single-sign plan meets Pontryagin's conditions.
 *
 * <p>Each condition's breach is priced as a share of the plan's cost. The three residuals add up to the {@linkplain
 * #gap() duality gap}, which estimates the share of the cost that better limits would save.
 *
 * @param arcs the plan's arcs, in order
 * @param costates the costates of each control step
 * @param matchingResidual the price of the mismatch between the last costate and the slope of the terminal cost
 * @param complementarityResidual the price of capacity that has a value but is not used, and of queues where the
 *     multiplier of the empty queue is positive
 * @param iterations how many iterations the solve took
 * @param hamiltonianResidual how far the Hamiltonian lies above its minimum over the limit, summed over the steps; NaN
 *     if it was not tested
 * @param feasibilityResidualKmh the most by which a limit leaves its range or breaks the rise bound
 * @param conclusive whether a gap above the tolerance shows that a better plan exists; it need not where the problem is
 *     not convex
 */
public record Optimality(
        List<Arc> arcs,
        List<Costate> costates,
        double matchingResidual,
        double complementarityResidual,
        int iterations,
        double hamiltonianResidual,
        double feasibilityResidualKmh,
        boolean conclusive) {
    /**
     * The largest gap that passes: 0.05% of the cost. Changing the limit once a minute, and not continuously, already
     * costs up to 0.033% on the paper's road, so a finer test would judge the time grid and not the plan.
     */
    public static final double GAP_TOLERANCE = 5e-4;

    /** A limit may pass its bounds by this much, which is rounding. */
    public static final double FEASIBILITY_TOLERANCE_KMH = 1e-6;

    /** Copies the lists. */
    public Optimality {
        arcs = List.copyOf(arcs);
        costates = List.copyOf(costates);
    }

    /** Evidence without a test of the Hamiltonian or of feasibility. Its verdict is {@link Verdict#UNDECIDED}. */
    public Optimality(
            List<Arc> arcs,
            List<Costate> costates,
            double matchingResidual,
            double complementarityResidual,
            int iterations) {
        this(arcs, costates, matchingResidual, complementarityResidual, iterations, Double.NaN, Double.NaN, false);
    }

    /** The sum of the Hamiltonian, complementarity and matching residuals, as a share of the plan's cost. */
    public double gap() {
        return hamiltonianResidual + complementarityResidual + matchingResidual;
    }

    /** Whether the plan is feasible, and its {@link #gap()} is at most {@link #GAP_TOLERANCE}. */
    public boolean passes() {
        return feasibilityResidualKmh <= FEASIBILITY_TOLERANCE_KMH && gap() <= GAP_TOLERANCE;
    }

    /** Tells a plan that fails from one that cannot be judged. */
    public Verdict verdict() {
        if (passes()) {
            return Verdict.PASSED;
        }
        return conclusive || feasibilityResidualKmh > FEASIBILITY_TOLERANCE_KMH ? Verdict.FAILED : Verdict.UNDECIDED;
    }

    /** What the check found. */
    public enum Verdict {
        /** The plan is feasible and meets the conditions. */
        PASSED,
        /** The plan is infeasible, or a better one exists. */
        FAILED,
        /** The check can neither confirm nor refute the plan. */
        UNDECIDED
    }

    /** What decides the limit on an arc. */
    public enum ArcKind {
        /** The cheapest speed, with capacity to spare. */
        PLATEAU,
        /** Capacity equals demand, and the queue stays empty. */
        TRACKING,
        /** The limit rises as fast as it may. */
        RAMP,
        /** The highest limit. */
        UPPER_LIMIT,
        /** The lowest limit, over a queue. */
        LOWER_LIMIT,
        /** The limit that locked in the drop, above which capacity is much dearer. */
        LOCKED,
        /** The queue's costate sets the limit. */
        SINGULAR
    }

    /** A stretch of time under one kind of control, with its first and last limit. */
    public record Arc(ArcKind kind, double startH, double endH, double startLimitKmh, double endLimitKmh) {}

    /**
     * The costates in the middle of a step.
     *
     * @param timeH the time
     * @param queue the cost of one more queued vehicle
     * @param limit the cost of a limit that is 1 km/h higher; negative on a ramp, whose multiplier is minus this
     */
    public record Costate(double timeH, double queue, double limit) {}
}
