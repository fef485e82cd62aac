package org.ecovsl.calibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlowNoiseTest {
    private static final double INTERVAL_H = 5.0 / 60;

    /** An AR(1) series with mean zero. */
    private static double[] series(int length, double deviation, double correlation) {
        Random random = new Random(1);
        double[] values = new double[length];
        for (int i = 1; i < length; i++) {
            values[i] = correlation * values[i - 1]
                    + deviation * Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        return values;
    }

    @Test
    void knownNoiseIsFoundUnderADailyPattern() {
        double[] logFlows = series(100_000, 0.03, 0.6);
        Arrays.setAll(logFlows, i -> logFlows[i] + 8 + 0.3 * Math.sin(2 * Math.PI * i * INTERVAL_H / 24));
        FlowNoise noise = FlowNoise.fit(logFlows, INTERVAL_H);
        assertThat(noise.relativeSd()).isCloseTo(0.03, withinPercentage(3));
        assertThat(noise.correlation()).isCloseTo(0.6, withinPercentage(3));
    }

    @Test
    void tooFewIntervalsGiveNoEstimate() {
        assertThat(FlowNoise.fit(series(20, 0.03, 0.6), INTERVAL_H).relativeSd())
                .isNaN();
    }

    @Test
    void theNoiseOfSecondsAveragesToThatOfAnInterval() {
        FlowNoise second = new FlowNoise(0.03, 0.6).perSecond(INTERVAL_H);
        double sumOfCorrelations = 0;
        for (int i = 0; i < 300; i++) {
            for (int j = 0; j < 300; j++) {
                sumOfCorrelations += Math.pow(second.correlation(), Math.abs(i - j));
            }
        }
        assertThat(second.relativeSd() * Math.sqrt(sumOfCorrelations) / 300).isCloseTo(0.03, within(1e-9));
        assertThat(Math.pow(second.correlation(), 300)).isCloseTo(0.6, within(1e-9));
    }
}
