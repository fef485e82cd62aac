package org.ecovsl.control.internal.learning;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What earlier days say about today's capacity. A day's capacity is the road's usual one plus a normal departure:
 *
 * <pre>
 *   today = usual + s z          var(usual) + s² = the stated doubt²
 * </pre>
 *
 * Nobody says how the doubt divides between the two, so several values of s compete. Days that agree favour s = 0, and
 * then yesterday's capacity is trusted. Days that differ favour a large s, and each morning begins in doubt again.
 */
final class DayToDay {
    /** The values of s that compete, as shares of the stated doubt. They begin equally likely. */
    private static final double[] DAILY_SHARES = {0, 0.5, 0.8, 0.95};

    /** The chance that a road, or one of its days, is nothing like what was stated. */
    private static final double CHANCE_OF_SURPRISE = 0.01;

    private final double doubtSd;
    private final double[] anything;

    /** For each s, the joint probability of it and of each usual capacity. */
    private final double[][] joint = new double[DAILY_SHARES.length][];

    /** {@code anything} is the distribution of a surprise. */
    DayToDay(double doubtSd, double[] anything) {
        this.doubtSd = doubtSd;
        this.anything = anything;
        Arrays.setAll(
                joint,
                s -> Shares.mix(
                        Shares.normal(doubtSd * Math.sqrt(1 - DAILY_SHARES[s] * DAILY_SHARES[s])),
                        CHANCE_OF_SURPRISE,
                        anything));
    }

    /** The distribution of a new day's capacity. */
    double[] morning() {
        double[] today = new double[Shares.COUNT];
        for (int s = 0; s < joint.length; s++) {
            double[] part = Shares.blurred(joint[s], DAILY_SHARES[s] * doubtSd);
            Arrays.setAll(today, node -> today[node] + part[node]);
        }
        return Shares.mix(Shares.normalised(today), CHANCE_OF_SURPRISE, anything);
    }

    /** Takes in a day by Bayes' rule. Its likelihood is the evening's distribution over the morning's. */
    void add(double[] morning, double[] evening) {
        double[] likelihood = new double[Shares.COUNT];
        Arrays.setAll(likelihood, node -> evening[node] / morning[node]);
        double ofSurprise = IntStream.range(0, Shares.COUNT)
                .mapToDouble(node -> anything[node] * likelihood[node])
                .sum();
        double total = 0;
        for (int s = 0; s < joint.length; s++) {
            double[] ofUsual = Shares.blurred(likelihood, DAILY_SHARES[s] * doubtSd);
            for (int node = 0; node < Shares.COUNT; node++) {
                joint[s][node] *= (1 - CHANCE_OF_SURPRISE) * ofUsual[node] + CHANCE_OF_SURPRISE * ofSurprise;
                total += joint[s][node];
            }
        }
        for (double[] row : joint) {
            for (int node = 0; node < Shares.COUNT; node++) {
                row[node] /= total;
            }
        }
    }
}
