package org.ecovsl.control.internal.learning;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The traffic at one moment, measured or predicted. A section without a report has NaN.
 *
 * @param limitKmh what each section's sign shows; infinite where there is none
 * @param unhinderedKmh the speed at which each section's traffic would run if no queue held it back
 */
@SuppressWarnings("ArrayRecordComponent")
record Snapshot(double[] flowVph, double[] speedKmh, double[] limitKmh, double[] unhinderedKmh) {
    /** Traffic below this share of its unhindered speed is queued. At capacity, real traffic still runs faster. */
    private static final double QUEUED_BELOW = 0.6;

    /** Shares are taken of at least this flow, that of very light traffic. */
    static final double LEAST_FLOW_VPH = 500;

    int sections() {
        return flowVph.length;
    }

    boolean reports(int section) {
        return flowVph[section] >= 0;
    }

    boolean isQueued(int section) {
        return speedKmh[section] < QUEUED_BELOW * unhinderedKmh[section];
    }

    /** Whether a section reports, and is not queued. */
    boolean isFlowing(int section) {
        return reports(section) && !isQueued(section);
    }

    /** By what share a section's flow falls short of that in another snapshot. */
    double shortfall(int section, Snapshot other) {
        return (other.flowVph[section] - flowVph[section]) / Math.max(LEAST_FLOW_VPH, other.flowVph[section]);
    }

    /** The first section in a range that reports. */
    OptionalInt firstReport(int from, int to) {
        return IntStream.range(from, to).filter(this::reports).findFirst();
    }
}
