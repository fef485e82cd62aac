package org.ecovsl.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Layout;
import org.ecovsl.control.internal.demand.NoiseStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private static final int DRAWS = 200_000;

    private static double[] draws(Noise noise, long run, int origin) {
        NoiseStream stream = new NoiseStream(noise, run, origin);
        return DoubleStream.generate(() -> (stream.nextFactor() - 1) / noise.relativeSd())
                .limit(DRAWS)
                .toArray();
    }

    private static double meanProduct(double[] a, double[] b, int lag) {
        return IntStream.range(lag, a.length)
                .mapToDouble(i -> a[i] * b[i - lag])
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void hasUnitVarianceAndTheGivenCorrelation(double correlation) {
        double[] e = draws(new Noise(0.02, correlation, 1), 0, 0);
        // At a correlation of 0.8 the standard errors are about 0.007.
        assertThat(Arrays.stream(e).average().orElseThrow()).isCloseTo(0, within(0.025));
        for (int lag = 0; lag < 3; lag++) {
            assertThat(meanProduct(e, e, lag)).isCloseTo(Math.pow(correlation, lag), within(0.025));
        }
    }

    @Test
    void isStationaryFromTheFirstSecond() {
        double[] first = IntStream.range(0, 10_000)
                .mapToDouble(run -> (new NoiseStream(new Noise(0.02, 0.8, 1), run, 0).nextFactor() - 1) / 0.02)
                .toArray();
        assertThat(meanProduct(first, first, 0)).isCloseTo(1, within(0.05));
        assertThat(meanProduct(first, first, 1)).isCloseTo(0, within(0.04));
    }

    @Test
    void neighbouringSeedsRunsAndOriginsAreIndependent() {
        List<double[]> streams = IntStream.range(0, 8)
                .mapToObj(i -> draws(new Noise(0.02, 0, i & 1), (i >> 1) & 1, i >> 2))
                .toList();
        for (int i = 0; i < streams.size(); i++) {
            for (int j = 0; j < i; j++) {
                assertThat(meanProduct(streams.get(i), streams.get(j), 0)).isCloseTo(0, within(0.01));
            }
        }
    }

    @Test
    void demandIsNeverNegativeAndChangesOnceASecond() {
        List<Sample> samples = new ArrayList<>();
        Noise noise = new Noise(2, 0, 7);
        Controller offBeat = new NoControl(new ControlSetup(40, 120, 0.7 * Loops.SECOND, 1), Layout.SINGLE_SIGN);
        Loops.loop(offBeat, Loops.steady(0.1, 100)).run(noise, 3, Loops.SECOND / 2, samples::add);
        NoiseStream stream = new NoiseStream(noise, 3, 0);
        for (int second = 0; second < 360; second++) {
            double expected = 100 * stream.nextFactor();
            assertThat(samples.get(2 * second).demandVph()).isNotNegative().isCloseTo(expected, within(1e-6));
            assertThat(samples.get(2 * second + 1).demandVph()).isCloseTo(expected, within(1e-6));
        }
    }
}
