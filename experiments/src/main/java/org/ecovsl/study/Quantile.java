package org.ecovsl.study;

import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * A sample quantile with a distribution-free 95% confidence interval. The bounds are order statistics, each of which
 * errs with a probability of at most 2.5%. A bound is absent where the sample is too small to give one.
 *
 * @param probability from 0 to 1
 * @param value linear between order statistics, at the rank {@code 1 + (n - 1) probability}
 * @param lower the interval's lower bound
 * @param upper the interval's upper bound
 */
public record Quantile(double probability, double value, OptionalDouble lower, OptionalDouble upper) {
    static final double CONFIDENCE = 0.95;

    static Quantile ofSorted(double[] sorted, double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException("A probability must be from 0 to 1, not " + probability);
        }
        double position = (sorted.length - 1) * probability;
        double below = sorted[(int) position];
        double value = below + (position - Math.floor(position)) * (sorted[(int) Math.ceil(position)] - below);
        // The number of observations below the true quantile is binomial, whatever their distribution.
        BinomialDistribution count = new BinomialDistribution(null, sorted.length, probability);
        double tail = (1 - CONFIDENCE) / 2;
        return new Quantile(
                probability,
                value,
                atRank(sorted, count.inverseCumulativeProbability(tail)),
                atRank(sorted, count.inverseCumulativeProbability(1 - tail) + 1));
    }

    private static OptionalDouble atRank(double[] sorted, int rank) {
        return rank >= 1 && rank <= sorted.length ? OptionalDouble.of(sorted[rank - 1]) : OptionalDouble.empty();
    }
}
