package org.ecovsl.control.internal.accounting;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.StepResult;

/** What a run has added up to some time. The components are those of {@link StepResult}. */
public record Totals(double cost, double penalty, double timeVehH, Map<String, Double> emissionsG) {
    public static final Totals NONE = new Totals(0, 0, 0, Map.of());

    public static Totals of(Outcome outcome) {
        double cost = outcome.cost().withoutPenalties();
        return new Totals(cost, outcome.cost().total() - cost, outcome.totalTimeVehH(), outcome.emissionsG());
    }

    public StepResult since(Totals before, boolean isOver) {
        Map<String, Double> grams = new LinkedHashMap<>(emissionsG);
        grams.replaceAll((pollutant, total) -> total - before.emissionsG.getOrDefault(pollutant, 0.0));
        return new StepResult(cost - before.cost, penalty - before.penalty, timeVehH - before.timeVehH, grams, isOver);
    }
}
