package org.ecovsl.control.internal.learning;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The traffic at one moment, measured or predicted. A section without a report has NaN.
 *
 * @param entryQueueVeh the queue before the road; NaN for detectors, which see none
 * @param limitKmh what each section's sign shows; infinite where there is none
 * @param unhinderedKmh the speed at which each section's traffic would run if no queue held it back
 */
@SuppressWarnings("ArrayRecordComponent")
record Snapshot(double entryQueueVeh, double[] flowVph, double[] speedKmh, double[] limitKmh, double[] unhinderedKmh) {
    /** Traffic below this share of its unhindered speed is queued. At capacity, real traffic still runs faster. */
    private static final double QUEUED_BELOW = 0.6;

    /** A speed that is this multiple of the one before it is that of traffic which is leaving a queue. */
    private static final double GAINING_FROM = 1.2;

    private static final double SLOWED_BELOW = 0.97;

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

    /** Whether nothing downstream holds a section back: it flows, or the next report is much faster. */
    boolean isDischarging(int section) {
        int next = firstReport(section + 1, sections()).orElse(section);
        return isFlowing(section) || speedKmh[next] > GAINING_FROM * speedKmh[section];
    }

    /** Whether the last report before a section is of a queue. */
    boolean hasQueueBefore(int section) {
        int before = lastReportBefore(section);
        return before < 0 ? entryQueueVeh > 0 : isQueued(before);
    }

    /**
     * Whether more vehicles are just before a section than in another snapshot, as far as that can be seen. If not, a lower
     * flow in the section only means that fewer have come.
     */
    boolean hasMoreBefore(int section, Snapshot other) {
        int before = lastReportBefore(section);
        return before < 0
                ? entryQueueVeh != 0
                : isQueued(before)
                        || flowVph[before] / speedKmh[before] > other.flowVph[before] / other.speedKmh[before];
    }

    private int lastReportBefore(int section) {
        int before = section - 1;
        while (before >= 0 && !reports(before)) {
            before--;
        }
        return before;
    }

    /** Whether a section is queued, or is the tail of a queue: slowed, as is every report from it to one that is queued. */
    boolean isInQueue(int section) {
        for (int i = section; i < sections() && !(speedKmh[i] > SLOWED_BELOW * unhinderedKmh[i]); i++) {
            if (isQueued(i)) {
                return true;
            }
        }
        return false;
    }

    /** The first section in a range that reports. */
    OptionalInt firstReport(int from, int to) {
        return IntStream.range(from, to).filter(this::reports).findFirst();
    }
}
