package org.ecovsl.calibration.internal;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A made-up detector file of mornings at a bottleneck, which queues and drops by 8% once demand exceeds the day's capacity. */
final class SyntheticStation {
    private static final double CAPACITY_VPH = 6000;

    private final Random random;
    private final double noiseSd;
    private final double correlation;
    private final StringBuilder text = new StringBuilder("time,flow (veh/h),speed (km/h)\n");
    private final SummaryStatistics capacities = new SummaryStatistics();
    private int day;

    /** The noise is that of the 5-minute flows, as a share. */
    SyntheticStation(long seed, double noiseSd, double correlation) {
        random = new Random(seed);
        this.noiseSd = noiseSd;
        this.correlation = correlation;
    }

    /** Adds days whose capacity has this spread, and whose demand peaks at this share of the mean capacity. */
    SyntheticStation days(int count, double spread, double demandShare) {
        for (int i = 0; i < count; i++) {
            double share = 1 + spread * random.nextGaussian();
            capacities.addValue(share);
            day(demandShare, interval -> share);
        }
        return this;
    }

    /** Adds days on which only a share of the capacity is left from this hour on. */
    SyntheticStation incidents(int count, double demandShare, double fromH, double shareLeft) {
        for (int i = 0; i < count; i++) {
            day(demandShare, interval -> interval >= 12 * fromH ? shareLeft : 1);
        }
        return this;
    }

    private void day(double demandShare, IntToDoubleFunction capacityShare) {
        double error = random.nextGaussian();
        double queued = 0;
        for (int i = 4 * 12; i < 12 * 12; i++) {
            double demand = demandShare * (0.3 + 0.7 * Math.exp(-Math.pow((i / 12.0 - 7.5) / 1.5, 2)));
            double capacity = capacityShare.applyAsDouble(i);
            boolean slow = queued > 0 || demand > capacity;
            double flow = slow ? 0.92 * capacity : demand;
            queued = Math.max(0, queued + demand - flow);
            error = correlation * error + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%d,%d\n",
                    LocalDateTime.of(2021, 5, 1, 0, 0).plusDays(day).plusMinutes(5L * i),
                    Math.round(CAPACITY_VPH * flow * (1 + noiseSd * error)),
                    Math.round((slow ? 50 : 110) + 3 * random.nextGaussian())));
        }
        day++;
    }

    /** The spread of the capacities that {@link #days} drew. */
    double drawnSpread() {
        return capacities.getStandardDeviation() / capacities.getMean();
    }

    String csv() {
        return text.toString();
    }
}
