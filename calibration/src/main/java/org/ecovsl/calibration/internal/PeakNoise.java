package org.ecovsl.calibration.internal;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ecovsl.calibration.internal.StationDay.Slot;

/**
 * How much a day's peak flow would vary if only the noise of its intervals did. That noise is measured close to the
 * peak, since a full road is steadier than a half-empty one. The variance of a maximum depends on how long the flow
 * stays near it and has no closed form, so it is simulated on the days' own pattern.
 */
final class PeakNoise {
    private static final int LEAST_ALIKE = 3;
    private static final int DRAWS_PER_DAY = 50;

    /** The flows of each slot, as the logarithm of their share of their day's peak. */
    private final Map<Slot, DoubleSummaryStatistics> pattern = new HashMap<>();

    private PeakNoise(List<StationDay> days) {
        for (StationDay day : days) {
            double[] logShares = day.logSharesNearPeak();
            for (int i = 0; i < logShares.length; i++) {
                DoubleSummaryStatistics alike =
                        pattern.computeIfAbsent(day.slots().get(i), slot -> new DoubleSummaryStatistics());
                if (!Double.isNaN(logShares[i])) {
                    alike.accept(logShares[i]);
                }
            }
        }
    }

    /** The variance of the logarithm of a day's peak; NaN if too few intervals are close to the peaks. */
    static double logVariance(List<StationDay> days, double intervalH) {
        PeakNoise peaks = new PeakNoise(days);
        double[] residuals = days.stream().flatMapToDouble(peaks::residuals).toArray();
        FlowNoise fitted = FlowNoise.fit(residuals, intervalH);
        FlowNoise noise = Double.isNaN(fitted.relativeSd()) ? FlowNoise.white(residuals) : fitted;
        if (Double.isNaN(noise.relativeSd())) {
            return Double.NaN;
        }
        Random random = new Random(1);
        return days.stream()
                .mapToDouble(day -> peaks.simulatedVariance(day, noise, random))
                .average()
                .orElseThrow();
    }

    private DoubleSummaryStatistics alike(StationDay day, int index) {
        return Objects.requireNonNull(pattern.get(day.slots().get(index)));
    }

    /** {@code (x - mean) sqrt(n / (n - 1))} close to the peak and NaN elsewhere, then NaNs that part it from the next day. */
    private DoubleStream residuals(StationDay day) {
        double[] logShares = day.logSharesNearPeak();
        return IntStream.range(0, logShares.length + FlowNoise.LONGEST_LAG).mapToDouble(i -> {
            if (i >= logShares.length) {
                return Double.NaN;
            }
            DoubleSummaryStatistics alike = alike(day, i);
            return alike.getCount() >= LEAST_ALIKE
                    ? (logShares[i] - alike.getAverage()) * Math.sqrt(alike.getCount() / (alike.getCount() - 1.0))
                    : Double.NaN;
        });
    }

    /** Draws the day as {@code exp(pattern + e)}, with {@code e' = phi e + sd sqrt(1 - phi²) N(0, 1)}. */
    private double simulatedVariance(StationDay day, FlowNoise noise, Random random) {
        double[] logShares = day.logSharesNearPeak();
        double[] means = IntStream.range(0, logShares.length)
                .mapToDouble(i ->
                        Double.isNaN(logShares[i]) ? Double.NaN : alike(day, i).getAverage())
                .toArray();
        double phi = noise.correlation();
        double stepSd = noise.relativeSd() * Math.sqrt(1 - phi * phi);
        double[] shares = new double[means.length];
        double[] logPeaks = new double[DRAWS_PER_DAY];
        for (int draw = 0; draw < DRAWS_PER_DAY; draw++) {
            double error = noise.relativeSd() * random.nextGaussian();
            for (int i = 0; i < shares.length; i++) {
                error = phi * error + stepSd * random.nextGaussian();
                shares[i] = Math.exp(means[i] + error);
            }
            logPeaks[draw] = Math.log(day.peak(shares));
        }
        return StatUtils.variance(logPeaks);
    }
}
