package org.ecovsl.calibration.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A triangular diagram fitted to flows and speeds.
 *
 * @param freeSpeedKmh the median speed of free traffic
 * @param waveSpeedKmh NaN if the data does not fix it
 * @param capacityVph the top of the free branch
 * @param capacityDrop the share by which the congested branch meets the free one below that; NaN without congestion
 * @param congested the number of intervals on the congested branch
 */
record Diagram(double freeSpeedKmh, double waveSpeedKmh, double capacityVph, double capacityDrop, int congested) {
    /** What stands in for a wave speed that the data does not fix; field studies find about 15 to 25 km/h. */
    static final double USUAL_WAVE_KMH = 18;

    /** Shares of the 85th percentile of speed: traffic above the first is free, and below the second congested. */
    private static final double FREE_SHARE = 0.8;

    private static final double CONGESTED_SHARE = 0.65;
    private static final int LEAST_CONGESTED = 20;
    private static final double LEAST_WAVE_KMH = 5;
    private static final double MOST_WAVE_KMH = 60;

    /** The largest scatter that is put down to counting noise, and so taken off the highest flows. */
    private static final double MOST_NOISE = 0.05;

    static final double MAD_TO_SD = 1.4826;
    private static final double TUKEY_SDS = 4.685;

    /** The congested branch, {@code q = top v / (v + w)}, and the relative scatter of flow about it. */
    private record Branch(double logTop, double waveKmh, double scatter) {
        double flowVph(double speedKmh) {
            return Math.exp(logTop) * speedKmh / (speedKmh + waveKmh);
        }
    }

    /** Fits positive flows and speeds; with {@code freeWave} false, the wave speed is the usual one. */
    static Diagram fit(double[] flowsVph, double[] speedsKmh, boolean freeWave) {
        double fastKmh = StatUtils.percentile(speedsKmh, 85);
        int[] free = IntStream.range(0, speedsKmh.length)
                .filter(i -> speedsKmh[i] >= FREE_SHARE * fastKmh)
                .toArray();
        int[] slow = IntStream.range(0, speedsKmh.length)
                .filter(i -> speedsKmh[i] < CONGESTED_SHARE * fastKmh)
                .toArray();
        double freeKmh = StatUtils.percentile(pick(speedsKmh, free), 50);
        double[] flowing = IntStream.range(0, speedsKmh.length)
                .filter(i -> speedsKmh[i] >= CONGESTED_SHARE * fastKmh)
                .mapToDouble(i -> flowsVph[i])
                .toArray();
        // The percentile is taken among busy intervals, so that it does not depend on how much night the data has.
        double busyVph = StatUtils.percentile(flowing, 99) / 2;
        double highestVph = StatUtils.percentile(
                Arrays.stream(flowing).filter(flow -> flow >= busyVph).toArray(), 99);
        if (slow.length < LEAST_CONGESTED) {
            return new Diagram(freeKmh, Double.NaN, highestVph, Double.NaN, slow.length);
        }
        Branch branch = branch(pick(flowsVph, slow), pick(speedsKmh, slow), freeWave);
        boolean fixed = freeWave && branch.waveKmh > LEAST_WAVE_KMH && branch.waveKmh < MOST_WAVE_KMH;
        double dischargeVph = branch.flowVph(freeKmh);
        double capacityVph = Math.max(dischargeVph, highestVph / (1 + Math.min(branch.scatter, MOST_NOISE)));
        return new Diagram(
                freeKmh, fixed ? branch.waveKmh : Double.NaN, capacityVph, 1 - dischargeVph / capacityVph, slow.length);
    }

    static double[] pick(double[] values, int[] indices) {
        return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
    }

    /**
     * Gauss-Newton on log flow with Tukey's weights. Flow is regressed on speed: density is their quotient, and would
     * carry flow's noise into both axes.
     */
    private static Branch branch(double[] flows, double[] speeds, boolean freeWave) {
        double waveKmh = USUAL_WAVE_KMH;
        Branch branch = centred(flows, speeds, waveKmh);
        for (int iteration = 0; iteration < 30 && freeWave && branch.scatter > 0; iteration++) {
            double[] roots = new double[flows.length];
            double weights = 0;
            double meanSlope = 0;
            for (int i = 0; i < flows.length; i++) {
                double scaled = Math.log(flows[i] / branch.flowVph(speeds[i])) / (TUKEY_SDS * branch.scatter);
                roots[i] = Math.max(0, 1 - scaled * scaled);
                weights += roots[i] * roots[i];
                meanSlope -= roots[i] * roots[i] * waveKmh / (speeds[i] + waveKmh);
            }
            SimpleRegression step = new SimpleRegression(false);
            for (int i = 0; i < flows.length; i++) {
                step.addData(
                        roots[i] * (-waveKmh / (speeds[i] + waveKmh) - meanSlope / weights),
                        roots[i] * Math.log(flows[i] / branch.flowVph(speeds[i])));
            }
            double change = Double.isNaN(step.getSlope()) ? -1 : Math.max(-1, Math.min(1, step.getSlope()));
            waveKmh = Math.max(LEAST_WAVE_KMH, Math.min(MOST_WAVE_KMH, waveKmh * Math.exp(change)));
            boolean settled = Math.abs(waveKmh - branch.waveKmh) < 1e-3;
            branch = centred(flows, speeds, waveKmh);
            if (settled) {
                break;
            }
        }
        return branch;
    }

    private static Branch centred(double[] flows, double[] speeds, double waveKmh) {
        double[] logTops = IntStream.range(0, flows.length)
                .mapToDouble(i -> Math.log(flows[i] * (speeds[i] + waveKmh) / speeds[i]))
                .toArray();
        double median = StatUtils.percentile(logTops, 50);
        return new Branch(
                median,
                waveKmh,
                MAD_TO_SD
                        * StatUtils.percentile(
                                Arrays.stream(logTops)
                                        .map(value -> Math.abs(value - median))
                                        .toArray(),
                                50));
    }
}
