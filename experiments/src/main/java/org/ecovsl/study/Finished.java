package org.ecovsl.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;
import org.ecovsl.results.internal.Figures;
import org.ecovsl.results.internal.Json;
import org.ecovsl.scenario.internal.Text;

/**
 * What is kept of a run.
 *
 * @param index that of a noisy run, from 0, or one of the constants
 * @param outcome all figures, for the runs without noise
 */
record Finished(
        int variant,
        int index,
        double objective,
        SolveCounts solves,
        List<String> warnings,
        Optional<Outcome> outcome) {
    /** The index of the run without noise. */
    static final int BASE = -2;

    /** The index of the run without noise or control. */
    static final int UNCONTROLLED = -1;

    static Finished of(int variant, int index, Outcome outcome) {
        if (!Double.isFinite(outcome.objective())) {
            throw new IllegalStateException("Its objective is " + outcome.objective() + ".");
        }
        return new Finished(
                variant,
                index,
                outcome.objective(),
                outcome.solves(),
                outcome.warnings(),
                Optional.of(outcome).filter(all -> index < 0));
    }

    static String name(int index) {
        return index == BASE
                ? "the run without noise"
                : index == UNCONTROLLED ? "the run without control" : "run " + (index + 1);
    }

    String toJson() {
        Map<String, Object> json = Text.object("cell", variant, "index", index);
        json.putAll(outcome.map(Figures::of)
                .orElseGet(
                        () -> Text.object("objective", objective, "solves", Figures.of(solves), "warnings", warnings)));
        return Json.line(json);
    }

    static Finished parse(String text) {
        Json.Node json = Json.parse(text);
        int index = json.get("index").count();
        return new Finished(
                json.get("cell").count(),
                index,
                json.get("objective").number(),
                Figures.solves(json.get("solves")),
                json.get("warnings").list(Json.Node::text),
                index < 0 ? Optional.of(Figures.outcome(json)) : Optional.empty());
    }
}
