package org.ecovsl.reproduce.internal;

import java.util.List;

/** The paper's three emission weights, mu. */
enum Weight {
    NONE(0, "0", "Travel time only"),
    THIRD(1.0 / 3, "33", "33% emissions"),
    TWO_THIRDS(2.0 / 3, "67", "67% emissions");

    static final List<Weight> POSITIVE = List.of(THIRD, TWO_THIRDS);
    static final String KEY = "objective.emission_weight";

    final double value;
    final String percent;
    final String label;

    Weight(double value, String percent, String label) {
        this.value = value;
        this.percent = percent;
        this.label = label;
    }
}
