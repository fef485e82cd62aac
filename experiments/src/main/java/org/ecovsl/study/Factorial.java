package org.ecovsl.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;

/** Splits the variance of a balanced factorial design, from each variant's mean and variance. */
final class Factorial {
    private final List<Factor> factors = new ArrayList<>();
    private final double[] means;
    private final long replicates;
    private final long residualDegrees;
    private final double residualSquares;

    /** A factor's next level lies {@code stride} variants further on. */
    private record Factor(String name, int levels, int stride) {}

    private record Effect(List<String> names, long degrees, double squares) {}

    private Factorial(Map<String, ? extends List<?>> levels, List<? extends StatisticalSummary> variants) {
        int stride = variants.size();
        for (Map.Entry<String, ? extends List<?>> factor : levels.entrySet()) {
            int count = factor.getValue().size();
            stride /= count;
            if (count > 1) {
                factors.add(new Factor(factor.getKey(), count, stride));
            }
        }
        // Measured from the first mean, equal variants give exact zeros and not shares of rounding error.
        means = variants.stream()
                .mapToDouble(variant -> variant.getMean() - variants.get(0).getMean())
                .toArray();
        replicates = variants.get(0).getN();
        residualDegrees = variants.size() * (replicates - 1);
        residualSquares =
                variants.stream().mapToDouble(StatisticalSummary::getVariance).sum() * (double) (replicates - 1);
    }

    /** The variants are of equal size, and the last factor changes fastest among them. */
    static Anova anova(Map<String, ? extends List<?>> levels, List<? extends StatisticalSummary> variants) {
        return new Factorial(levels, variants).anova();
    }

    private Anova anova() {
        List<Effect> effects = IntStream.range(1, 1 << factors.size())
                .mapToObj(this::effect)
                .sorted(Comparator.comparingInt(effect -> effect.names().size()))
                .toList();
        double total =
                residualSquares + effects.stream().mapToDouble(Effect::squares).sum();
        return new Anova(
                effects.stream()
                        .map(effect -> term(effect, total, residualSquares > 0))
                        .toList(),
                term(new Effect(List.of(), residualDegrees, residualSquares), total, false));
    }

    /** An effect is the variant means, centred along its own factors and averaged along the others. */
    private Effect effect(int subset) {
        double[] values = means;
        List<String> names = new ArrayList<>();
        long degrees = 1;
        for (int i = 0; i < factors.size(); i++) {
            Factor factor = factors.get(i);
            boolean isOwn = (subset & (1 << i)) != 0;
            values = project(values, factor, isOwn);
            if (isOwn) {
                names.add(factor.name());
                degrees *= factor.levels() - 1;
            }
        }
        return new Effect(
                names,
                degrees,
                (double) replicates
                        * Arrays.stream(values).map(value -> value * value).sum());
    }

    private static double[] project(double[] values, Factor factor, boolean centre) {
        double[] projected = new double[values.length];
        for (int variant = 0; variant < values.length; variant++) {
            int first = variant - variant / factor.stride() % factor.levels() * factor.stride();
            double sum = 0;
            for (int level = 0; level < factor.levels(); level++) {
                sum += values[first + level * factor.stride()];
            }
            double mean = sum / factor.levels();
            projected[variant] = centre ? values[variant] - mean : mean;
        }
        return projected;
    }

    private Anova.Term term(Effect effect, double total, boolean tested) {
        OptionalDouble f = OptionalDouble.empty();
        OptionalDouble p = OptionalDouble.empty();
        if (tested) {
            double degrees = (double) effect.degrees();
            double residual = (double) residualDegrees;
            f = OptionalDouble.of(effect.squares() / degrees / (residualSquares / residual));
            // The F distribution's upper tail, which keeps the digits that 1 - cdf would lose.
            p = OptionalDouble.of(Beta.regularizedBeta(
                    residualSquares / (residualSquares + effect.squares()), residual / 2, degrees / 2));
        }
        return new Anova.Term(
                effect.names(), effect.degrees(), effect.squares(), total > 0 ? effect.squares() / total : 0, f, p);
    }
}
