package org.ecovsl.calibration.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The AR(1) noise of the flow from one interval to the next. It is found from second differences of log flow, which
 * a smooth daily pattern hardly affects: at a lag of h their mean square is {@code sd² (6 - 8 phi^h + 2 phi^2h)}.
 *
 * @param relativeSd the standard deviation as a share of the flow; NaN if there is too little free traffic
 * @param correlation phi
 */
record FlowNoise(double relativeSd, double correlation) {
    /** Series that are parted by this many NaNs share no difference. */
    static final int LONGEST_LAG = 6;

    private static final double MOST_CORRELATION = 0.98;
    private static final int LEAST_DIFFERENCES = 30;

    /** Squares above this many times their median, about five deviations, are a fault or an incident. */
    private static final double OUTLIER = 55;

    /** Fits log flows that are NaN wherever they should not count. */
    static FlowNoise fit(double[] logFlows, double intervalH) {
        // Longer lags tell more about the correlation, but see more of the daily pattern.
        int[] lags = intervalH < 0.15 ? new int[] {3, 4, 5, LONGEST_LAG} : new int[] {2};
        double near = meanSquare(logFlows, 1);
        double ratio =
                IntStream.of(lags).mapToDouble(lag -> meanSquare(logFlows, lag)).sum() / near;
        if (!(near > 0) || Double.isNaN(ratio)) {
            return new FlowNoise(near == 0 ? 0 : Double.NaN, near == 0 ? 0 : Double.NaN);
        }
        double phi = 0;
        if (ratio >= ratio(MOST_CORRELATION, lags)) {
            // What grows this fast with the lag is the daily pattern, and no noise.
            phi = Double.NaN;
        } else if (ratio > lags.length) {
            phi = new BrentSolver().solve(100, value -> ratio(value, lags) - ratio, 0, MOST_CORRELATION);
        }
        return new FlowNoise(Math.sqrt(near / shape(phi, 1)), phi);
    }

    /** The fit with no correlation, for series whose stretches are too short to tell one. */
    static FlowNoise white(double[] logFlows) {
        return new FlowNoise(Math.sqrt(meanSquare(logFlows, 1) / shape(0, 1)), 0);
    }

    private static double ratio(double phi, int[] lags) {
        return IntStream.of(lags).mapToDouble(lag -> shape(phi, lag)).sum() / shape(phi, 1);
    }

    private static double shape(double phi, int lag) {
        return 6 - 8 * Math.pow(phi, lag) + 2 * Math.pow(phi, 2.0 * lag);
    }

    private static double meanSquare(double[] values, int lag) {
        double[] squares = IntStream.range(lag, values.length - lag)
                .mapToDouble(i -> Math.pow(values[i - lag] - 2 * values[i] + values[i + lag], 2))
                .filter(square -> square >= 0)
                .toArray();
        if (squares.length < LEAST_DIFFERENCES) {
            return Double.NaN;
        }
        double most = OUTLIER * StatUtils.percentile(squares, 50);
        return Arrays.stream(squares).filter(square -> square <= most).average().orElseThrow();
    }

    /** The noise of each second that decays as fast, and whose mean over an interval has the same deviation. */
    FlowNoise perSecond(double intervalH) {
        double seconds = 3600 * intervalH;
        double rho = Math.pow(correlation, 1 / seconds);
        double varianceOfMean =
                ((1 + rho) / (1 - rho) - 2 * rho * (1 - correlation) / (seconds * (1 - rho) * (1 - rho))) / seconds;
        return new FlowNoise(relativeSd / Math.sqrt(varianceOfMean), rho);
    }
}
