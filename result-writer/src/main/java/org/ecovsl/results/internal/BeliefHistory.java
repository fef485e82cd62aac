package org.ecovsl.results.internal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What was believed of the road during a run, beside what was true.
 *
 * @param moments in order of time, from the first decision to the last; a long run keeps evenly spaced ones
 * @param noticed the incidents that the controller noticed, in order of time
 * @param unannounced the real incidents of which it was not told, and which began before its last decision
 */
public record BeliefHistory(List<Moment> moments, List<Incident> noticed, List<Incident> unannounced) {
    /** Needs a moment, and copies the lists. */
    public BeliefHistory {
        if (moments.isEmpty()) {
            throw new IllegalArgumentException("A history needs a moment");
        }
        moments = List.copyOf(moments);
        noticed = List.copyOf(noticed);
        unannounced = List.copyOf(unannounced);
    }

    /**
     * A believed value. The true one is 90% likely to lie between {@code low} and {@code high}.
     *
     * @param truth nothing if the plant has no known value
     */
    public record Estimate(double value, double low, double high, OptionalDouble truth) {}

    /**
     * One stretch at one moment.
     *
     * @param isBottleneck whether a queue can start at its entry
     * @param capacityVph its truth is the least capacity along the stretch, apart from incidents
     * @param freeSpeedKmh its truth is the mean by length
     * @param noticedShare the least share of capacity that a noticed incident leaves there; 1 without any
     * @param unannouncedShare the same for the real incidents that were not announced
     */
    public record Stretch(
            double fromKm,
            double toKm,
            boolean isBottleneck,
            Estimate capacityVph,
            Estimate freeSpeedKmh,
            double noticedShare,
            double unannouncedShare) {}

    /** The belief at one decision. Every moment has the same stretches, from upstream. */
    public record Moment(double timeH, List<Stretch> stretches, Estimate nonCompliance) {
        /** Copies the list. */
        public Moment {
            stretches = List.copyOf(stretches);
        }
    }

    /** A time in which a place passes only a share of its capacity. A noticed one has the least share believed. */
    public record Incident(double atKm, double fromH, double toH, double capacityShare) {}

    Moment last() {
        return moments.get(moments.size() - 1);
    }
}
