package org.ecovsl.api;

import java.util.List;

/**
 * How well a single-sign plan meets Pontryagin's conditions.
 *
 * @param arcs the plan's arcs, in order
 * @param costates the costates of each control step
 * @param matchingResidual the largest mismatch of state or costate where a queue ends, in control steps' worth
 * @param complementarityResidual the largest breach of a sign or slackness condition, in control steps' worth
 * @param iterations how many shots the solve took
 */
public record Optimality(
        List<Arc> arcs,
        List<Costate> costates,
        double matchingResidual,
        double complementarityResidual,
        int iterations) {
    /** Copies the lists. */
    public Optimality {
        arcs = List.copyOf(arcs);
        costates = List.copyOf(costates);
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
