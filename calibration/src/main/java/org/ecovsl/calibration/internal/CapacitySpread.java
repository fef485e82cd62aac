package org.ecovsl.calibration.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.ecovsl.detector.Counts;

/**
 * How much a station's capacity varies from day to day. The logarithm of a day's peak flow is taken as normal: it is
 * observed on the days that reached capacity, and censored on the others. What noise adds to a peak is taken off.
 *
 * @param relativeSd the standard deviation as a share of the capacity; NaN if the data does not give it
 * @param days the ordinary days at capacity
 * @param note what the estimate rests on, or why there is none
 */
public record CapacitySpread(Estimate relativeSd, int days, String note) {
    /** With fewer, the interval spans more than a factor of about three. */
    private static final int LEAST_DAYS = 8;

    /** The most that {@code road.capacity_sd} takes. */
    private static final double MOST_SD = 0.3;

    /** A peak further than this many robust deviations from the median is an incident, spill-back or a fault. */
    private static final double OUTLIER_SDS = 3;

    /** A few days may agree by chance, so outliers are judged by no smaller a deviation than is usual. */
    private static final double USUAL_SD = 0.03;

    /** Where the best days at capacity begin. Their maximum would grow with the noise and the number of days. */
    private static final double BEST_PERCENTILE = 90;

    /** Keeps the likelihood finite when all peaks are equal. */
    private static final double LEAST_SD = 1e-5;

    static CapacitySpread fit(Counts counts, double freeSpeedKmh) {
        List<StationDay> all = StationDay.of(counts, freeSpeedKmh);
        Map<Boolean, List<StationDay>> reached =
                all.stream().collect(Collectors.partitioningBy(StationDay::reachedCapacity));
        List<StationDay> full = reached.getOrDefault(true, List.of());
        double median = StatUtils.percentile(logPeaks(full), 50);
        double[] distances = Arrays.stream(logPeaks(full))
                .map(peak -> Math.abs(peak - median))
                .toArray();
        double reach = OUTLIER_SDS * Math.max(USUAL_SD, Diagram.MAD_TO_SD * StatUtils.percentile(distances, 50));
        List<StationDay> ordinary = full.stream()
                .filter(day -> Math.abs(Math.log(day.peakVph()) - median) <= reach)
                .toList();
        int days = ordinary.size();
        String tally = String.format(
                Locale.ROOT,
                "days at capacity: %d, below it: %d, left out as unusual: %d",
                days,
                all.size() - full.size(),
                full.size() - days);
        if (days < LEAST_DAYS) {
            return unknown(days, "it needs " + LEAST_DAYS + " days on which the station reached capacity", tally);
        }
        double[] bounds = logPeaks(reached.getOrDefault(false, List.of()));
        if (Arrays.stream(bounds).filter(bound -> bound > median).count() > days) {
            return unknown(
                    days,
                    "most days with as much traffic had no queue, so the queues may come from incidents or from downstream",
                    tally);
        }
        double noise = PeakNoise.logVariance(ordinary, counts.intervalH());
        if (Double.isNaN(noise)) {
            return unknown(days, "too few intervals are close to the peaks to tell it from their noise", tally);
        }
        // A day with no queue is spared the capacity drop, so its peak says no more than that it was among the best.
        double[] peaks = logPeaks(ordinary);
        double best = StatUtils.percentile(peaks, BEST_PERCENTILE);
        double variance = censoredVariance(
                peaks, Arrays.stream(bounds).map(bound -> Math.min(bound, best)).toArray());
        Estimate sd = estimate(variance, noise, days);
        return new CapacitySpread(
                sd,
                days,
                String.format(
                        Locale.ROOT,
                        "The days' peak flows vary by %.1f%%, and noise alone would vary them by %.1f%% (%s).%s",
                        100 * share(variance),
                        100 * share(noise),
                        tally,
                        sd.value() > MOST_SD ? " The scenario takes the most that it can, " + MOST_SD + "." : ""));
    }

    /** The value for {@code road.capacity_sd}, rounded; empty if there is no estimate. */
    OptionalDouble forScenario() {
        return Double.isNaN(relativeSd.value())
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(MOST_SD, Math.rint(1e3 * relativeSd.value()) / 1e3));
    }

    private static CapacitySpread unknown(int days, String reason, String tally) {
        return new CapacitySpread(
                new Estimate(Double.NaN, Double.NaN, Double.NaN),
                days,
                "The day-to-day spread of capacity, road.capacity_sd, is not estimated: " + reason + " (" + tally
                        + ").");
    }

    private static double[] logPeaks(List<StationDay> days) {
        return days.stream().mapToDouble(day -> Math.log(day.peakVph())).toArray();
    }

    /**
     * Maximises {@code sum log(phi((x - m) / s) / s) + sum log Phi((m - b) / s)} over peaks x and lower bounds b, and
     * gives {@code s² n / (n - 1)}. Without the bounds, the best days would be missing: they are the ones with no queue.
     */
    private static double censoredVariance(double[] peaks, double[] bounds) {
        NormalDistribution normal = new NormalDistribution();
        MultivariateFunction logLikelihood = point -> {
            double mean = point[0];
            double sd = Math.hypot(point[1], LEAST_SD);
            return Arrays.stream(peaks)
                            .map(peak -> normal.logDensity((peak - mean) / sd) - Math.log(sd))
                            .sum()
                    + Arrays.stream(bounds)
                            .map(bound -> Math.log(normal.cumulativeProbability((mean - bound) / sd)))
                            .sum();
        };
        double startSd = Math.max(USUAL_SD, Math.sqrt(StatUtils.variance(peaks)));
        double sd = new SimplexOptimizer(0, 1e-9)
                .optimize(
                        new MaxEval(10_000),
                        new ObjectiveFunction(logLikelihood),
                        GoalType.MAXIMIZE,
                        new InitialGuess(new double[] {StatUtils.mean(peaks), startSd}),
                        new NelderMeadSimplex(2, startSd / 2))
                .getPoint()[1];
        return sd * sd * peaks.length / (peaks.length - 1);
    }

    /**
     * Capacity's variance is {@code s² - noise}, with {@code (n - 1) s² / chi²(n - 1)} for s² at the interval's ends. A
     * bootstrap of so few days would be too narrow. The noise is itself an estimate, so the upper end takes none off.
     */
    private static Estimate estimate(double variance, double noise, int days) {
        ChiSquaredDistribution chiSquared = new ChiSquaredDistribution(days - 1);
        return new Estimate(
                share(variance - noise),
                share((days - 1) * variance / chiSquared.inverseCumulativeProbability(0.975) - noise),
                share((days - 1) * variance / chiSquared.inverseCumulativeProbability(0.025)));
    }

    /** The deviation, as a share of the mean, of what is log-normal with this variance: {@code sqrt(exp(v) - 1)}. */
    private static double share(double logVariance) {
        return Math.sqrt(Math.expm1(Math.max(0, logVariance)));
    }
}
