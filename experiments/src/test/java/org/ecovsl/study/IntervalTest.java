package org.ecovsl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalTest {
    @Test
    void aMeanHasStudentsIntervalFromTwoValuesOn() {
        SummaryStatistics sample = new SummaryStatistics();
        sample.addValue(1);
        assertThat(Interval.ofMean(sample)).isEqualTo(new Interval(1, OptionalDouble.empty(), OptionalDouble.empty()));
        sample.addValue(3);
        // With one degree of freedom, Student's distribution is Cauchy's.
        double margin = Math.tan(0.475 * Math.PI);
        assertThat(Interval.ofMean(sample).lower()).hasValueCloseTo(2 - margin, within(1e-6));
        assertThat(Interval.ofMean(sample).upper()).hasValueCloseTo(2 + margin, within(1e-6));
    }

    @Test
    void eachBoundOfAShareLeavesABinomialTail() {
        Interval share = Interval.ofShare(7, 40);
        assertThat(share.value()).isEqualTo(0.175);
        assertThat(new BinomialDistribution(40, share.lower().orElseThrow()).cumulativeProbability(6))
                .isCloseTo(0.975, within(1e-9));
        assertThat(new BinomialDistribution(40, share.upper().orElseThrow()).cumulativeProbability(7))
                .isCloseTo(0.025, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, Study.MAX_RUNS})
    void noneAndAllHaveAnIntervalToo(int count) {
        double bound = Math.pow(0.025, 1.0 / count);
        assertThat(Interval.ofShare(0, count).lower()).hasValue(0);
        assertThat(Interval.ofShare(0, count).upper()).hasValueCloseTo(1 - bound, within(1e-10));
        assertThat(Interval.ofShare(count, count).lower()).hasValueCloseTo(bound, within(1e-10));
        assertThat(Interval.ofShare(count, count).upper()).hasValue(1);
    }
}
