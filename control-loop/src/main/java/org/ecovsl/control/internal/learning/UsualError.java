package org.ecovsl.control.internal.learning;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Learns how far a model's predictions of the flow are usually off, through its own faults and the detectors' noise. */
final class UsualError {
    static final double LEAST_SD = 0.004;

    private static final double FIRST_SD = 0.05;
    private static final double MEMORY_H = 0.25;

    /** A normal error's standard deviation over its median size. */
    private static final double SD_PER_MEDIAN = 1.4826;

    private double sd = FIRST_SD;
    private int count;

    void reset() {
        sd = FIRST_SD;
        count = 0;
    }

    /** The median over the flowing sections is not moved by the one place whose capacity is wrong. The flow out of the
     * queue before the road is left out, since a point queue has no other. */
    void see(Snapshot seen, Snapshot expected, double spanH) {
        double[] errors = IntStream.range(0, seen.sections())
                .filter(i -> !(i == 0 && seen.entryQueueVeh() > 0))
                .filter(i -> seen.isFlowing(i) && seen.flowVph()[i] > Snapshot.LEAST_FLOW_VPH)
                .mapToDouble(i -> Math.abs(seen.shortfall(i, expected)))
                .toArray();
        if (errors.length > 0) {
            double weight = Math.max(1.0 / ++count, -Math.expm1(-spanH / MEMORY_H));
            sd += weight * (Math.max(LEAST_SD, SD_PER_MEDIAN * median(errors)) - sd);
        }
    }

    /** The standard deviation, as a share of the flow. */
    double sd() {
        return sd;
    }

    static double median(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
