package org.ecovsl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantileTest {
    private static double[] ranks(int count) {
        return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    }

    @ParameterizedTest
    @CsvSource({"10, 0.5", "100, 0.5", "100, 0.05", "400, 0.8", "400, 0.99"})
    void eachBoundErrsInAtMostOneSampleOfForty(int size, double probability) {
        Random random = new Random(size);
        double truth = -Math.log(1 - probability);
        int samples = 4000;
        double tooHigh = 0;
        double tooLow = 0;
        for (int i = 0; i < samples; i++) {
            Quantile quantile = Quantile.ofSorted(
                    random.doubles(size).map(u -> -Math.log(1 - u)).sorted().toArray(), probability);
            tooHigh += quantile.lower().orElseThrow() > truth ? 1 : 0;
            tooLow += quantile.upper().orElseThrow() < truth ? 1 : 0;
        }
        double allowed = 0.025 + 3 * Math.sqrt(0.025 * 0.975 / samples);
        assertThat(tooHigh / samples).isLessThan(allowed);
        assertThat(tooLow / samples).isLessThan(allowed);
        assertThat((tooHigh + tooLow) / samples)
                .as("the interval is not needlessly wide")
                .isGreaterThan(0.01);
    }

    /** The ranks of the sign test's tables. */
    @ParameterizedTest
    @CsvSource({"6, 1, 6", "10, 2, 9", "100, 40, 61"})
    void theMediansBounds(int size, double lower, double upper) {
        Quantile median = Quantile.ofSorted(ranks(size), 0.5);
        assertThat(median.lower()).hasValue(lower);
        assertThat(median.upper()).hasValue(upper);
    }

    /** The largest value is a bound once p^n is at most 0.025. */
    @ParameterizedTest
    @CsvSource({"0.5, 6", "0.95, 72", "0.99, 368"})
    void aSmallSampleGivesNoUpperBound(double probability, int needed) {
        assertThat(Quantile.ofSorted(ranks(needed - 1), probability).upper()).isEmpty();
        assertThat(Quantile.ofSorted(ranks(needed), probability).upper()).hasValue(needed);
    }

    @Property(tries = 200, seed = "1")
    void theValueAgreesWithCommonsMath(
            @ForAll @IntRange(min = 1, max = 500) int size,
            @ForAll @DoubleRange(min = 0.01, max = 1) double probability) {
        double[] sorted = new Random(size).doubles(size).sorted().toArray();
        double expected = new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(sorted, 100 * probability);
        assertThat(Quantile.ofSorted(sorted, probability).value()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void theEndsAreTheExtremes() {
        assertThat(Quantile.ofSorted(ranks(9), 0).value()).isEqualTo(1);
        assertThat(Quantile.ofSorted(ranks(9), 1).value()).isEqualTo(9);
        assertThatThrownBy(() -> Quantile.ofSorted(ranks(9), 95)).hasMessageContaining("from 0 to 1");
    }
}
