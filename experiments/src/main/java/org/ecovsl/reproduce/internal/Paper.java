package org.ecovsl.reproduce.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Precision;

/** What the paper prints. These values are only ever shown: no run reads them. */
final class Paper {
    static final String KEY = "paper";

    private Paper() {}

    static Scenario scenario() {
        try (InputStream in = Objects.requireNonNull(Paper.class.getResourceAsStream("paper.yaml"))) {
            return Scenario.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Column column(Precision precision) {
        return new Column(KEY, "Paper", "", precision);
    }

    /** Table 1: travel time in minutes, emission index and objective. */
    static List<Double> means(Weight weight) {
        return switch (weight) {
            case NONE -> List.of(7.89006, 0.327090, 0.131501);
            case THIRD -> List.of(9.56334, 0.187344, 0.124994);
            case TWO_THIRDS -> List.of(12.39678, 0.124697, 0.093811);
        };
    }

    /**
     * The first and the highest limit in km/h, which the text gives as approximate. It lists the highest as "105 and
     * 115, respectively"; since both are said to be rises, 115 must belong to the run that starts at 105.
     */
    static List<Double> limits(Weight weight) {
        return switch (weight) {
            case NONE -> List.of(120.0, 120.0);
            case THIRD -> List.of(105.0, 115.0);
            case TWO_THIRDS -> List.of(90.0, 105.0);
        };
    }

    /** Table 2: the regret at 50, 80 and 95%, and the worst. */
    static List<Double> regret(Weight weight, boolean correlated) {
        if (weight == Weight.THIRD) {
            return correlated
                    ? List.of(0.003866, 0.007129, 0.010354, 0.016807)
                    : List.of(0.003602, 0.005268, 0.006612, 0.009617);
        }
        return correlated
                ? List.of(0.003716, 0.006457, 0.008862, 0.014415)
                : List.of(0.003525, 0.004900, 0.006148, 0.009020);
    }

    /** Table 3: per cent of variance, F and p, for the weight, the noise, their interaction and the residual. */
    static List<List<Double>> anova() {
        return List.of(
                List.of(0.02, 0.77, 0.38), List.of(0.21, 8.51, 0.004), List.of(0.003, 0.14, 0.71), List.of(99.77));
    }
}
