package org.ecovsl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorialTest {
    private static Anova anova(List<Integer> levels, double[]... cells) {
        Map<String, List<?>> factors = new LinkedHashMap<>();
        levels.forEach(count -> factors.put(Character.toString('A' + factors.size()), Collections.nCopies(count, "")));
        return Factorial.anova(
                factors, Stream.of(cells).map(DescriptiveStatistics::new).toList());
    }

    private static double[][] sample(Random random, int cells, int runs) {
        return Stream.generate(() ->
                        DoubleStream.generate(random::nextGaussian).limit(runs).toArray())
                .limit(cells)
                .toArray(double[][]::new);
    }

    /** Montgomery, Design and Analysis of Experiments, Example 5.1 and Table 5.5, to the printed digits. */
    @ParameterizedTest
    @CsvSource({
        "0, A, 2, 10683.72, 7.91, 0.0020",
        "1, B, 2, 39118.72, 28.97, 0.0000",
        "2, A x B, 4, 9613.78, 3.56, 0.0186"
    })
    void batteryLife(int row, String source, long degrees, double squares, double f, double p) {
        double[][] hours = {
            {130, 155, 74, 180}, {34, 40, 80, 75}, {20, 70, 82, 58},
            {150, 188, 159, 126}, {136, 122, 106, 115}, {25, 70, 58, 45},
            {138, 110, 168, 160}, {174, 120, 150, 139}, {96, 104, 82, 60}
        };
        Anova anova = anova(List.of(3, 3), hours);
        Anova.Term term = anova.effects().get(row);
        assertThat(term.source()).isEqualTo(source);
        assertThat(term.degreesOfFreedom()).isEqualTo(degrees);
        assertThat(term.sumOfSquares()).isCloseTo(squares, within(0.005));
        assertThat(term.share()).isCloseTo(squares / 77646.97, within(1e-6));
        assertThat(term.f().orElseThrow()).isCloseTo(f, within(0.005));
        assertThat(term.p().orElseThrow()).isCloseTo(p, within(0.00005));
        assertThat(anova.residual().degreesOfFreedom()).isEqualTo(27);
        assertThat(anova.residual().sumOfSquares()).isCloseTo(18230.75, within(0.005));
    }

    /** Montgomery's Example 6.2: a 2^4 design with one run a cell, whose sums of squares are 4 times an effect squared. */
    @ParameterizedTest
    @CsvSource({"D, 21.625", "C, 3.125", "B, 9.875", "A, 14.625", "B x D, -18.125", "A x D, 16.625", "C x D, 0.125"})
    void filtrationRate(String source, double effect) {
        // The book's first factor changes fastest, so it is D here.
        double[][] rates = DoubleStream.of(45, 71, 48, 65, 68, 60, 80, 65, 43, 100, 45, 104, 75, 86, 70, 96)
                .mapToObj(rate -> new double[] {rate})
                .toArray(double[][]::new);
        Anova.Term term = anova(List.of(2, 2, 2, 2), rates).effects().stream()
                .filter(each -> each.source().equals(source))
                .findFirst()
                .orElseThrow();
        assertThat(term.sumOfSquares()).isCloseTo(4 * effect * effect, within(1e-9));
        assertThat(term.f()).isEmpty();
    }

    @Property(tries = 100, seed = "1")
    void theTermsAddUpToTheTotal(
            @ForAll @Size(max = 4) List<@IntRange(min = 1, max = 4) Integer> levels,
            @ForAll @IntRange(min = 2, max = 6) int runs,
            @ForAll long seed) {
        double[][] cells = sample(new Random(seed), levels.stream().reduce(1, Math::multiplyExact), runs);
        double[] all = Stream.of(cells).flatMapToDouble(DoubleStream::of).toArray();
        Anova anova = anova(levels, cells);
        assertThat(anova.terms().stream().mapToDouble(Anova.Term::sumOfSquares).sum())
                .isCloseTo(StatUtils.variance(all) * (all.length - 1), withinPercentage(1e-9));
        assertThat(anova.terms().stream()
                        .mapToLong(Anova.Term::degreesOfFreedom)
                        .sum())
                .isEqualTo(all.length - 1);
        assertThat(anova.terms().stream().mapToDouble(Anova.Term::share).sum()).isCloseTo(1, within(1e-12));
        for (Anova.Term term : anova.effects()) {
            FDistribution f =
                    new FDistribution(term.degreesOfFreedom(), anova.residual().degreesOfFreedom());
            assertThat(term.p().orElseThrow())
                    .isCloseTo(1 - f.cumulativeProbability(term.f().orElseThrow()), within(1e-9));
        }
    }

    @Property(tries = 50, seed = "2")
    void oneFactorAgreesWithCommonsMath(@ForAll @IntRange(min = 2, max = 8) int levels, @ForAll long seed) {
        double[][] cells = sample(new Random(seed), levels, 7);
        assertThat(anova(List.of(levels), cells).effects().get(0).f().orElseThrow())
                .isCloseTo(new OneWayAnova().anovaFValue(List.of(cells)), withinPercentage(1e-6));
    }

    @Test
    void aPureInteractionOfThreeFactorsIsFoundAndNothingElse() {
        double[][] cells = new double[2 * 3 * 4][];
        Arrays.setAll(cells, cell -> new double[] {1e6 + (cell / 12 - 0.5) * (cell / 4 % 3 - 1) * (cell % 4 - 1.5)});
        assertThat(anova(List.of(2, 3, 4), cells).terms())
                .allSatisfy(term ->
                        assertThat(term.share()).isCloseTo(term.factors().size() == 3 ? 1 : 0, within(1e-12)));
    }

    @Test
    void withoutAnEffectOneTestInTwentyIsSignificant() {
        Random random = new Random(3);
        long significant = Stream.generate(() -> anova(List.of(2, 3), sample(random, 6, 3)))
                .limit(4000)
                .flatMap(anova -> anova.effects().stream())
                .filter(term -> term.p().orElseThrow() < 0.05)
                .count();
        assertThat(significant / 12_000.0).isCloseTo(0.05, within(0.008));
    }

    @Test
    void equalCellsHaveNoShareAndNoTest() {
        double[] cell = {0.1, 0.1, 0.1};
        assertThat(anova(List.of(3), cell, cell, cell).terms()).hasSize(2).allSatisfy(term -> {
            assertThat(term.share()).isZero();
            assertThat(term.p()).isEmpty();
        });
    }
}
