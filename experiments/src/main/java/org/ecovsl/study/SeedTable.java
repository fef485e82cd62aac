package org.ecovsl.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ecovsl.control.Outcome;
import org.ecovsl.experiments.internal.Reports;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Table;

/** Means over {@code noise.seed}, with 95% intervals. Changes are paired: each is between two runs of one seed. */
final class SeedTable {
    static final String ID = "seeds";

    private static final String SEED = "noise.seed";

    private SeedTable() {}

    /** Nothing unless some variant is done for two seeds. Variants that resolve alike have one row. */
    static Optional<Table> of(List<Comparison.Entry> done) {
        Map<Object, Map<Object, Trial>> groups = new LinkedHashMap<>();
        for (Comparison.Entry entry : done) {
            Object seed = entry.trial().variant().values().get(SEED);
            if (seed != null && entry.resolved().get("noise") instanceof Map<?, ?> noise) {
                Map<Object, Object> others = new HashMap<>(entry.resolved());
                Map<Object, Object> unseeded = new HashMap<>(noise);
                unseeded.remove("seed");
                others.put("noise", unseeded);
                groups.computeIfAbsent(others, key -> new LinkedHashMap<>()).putIfAbsent(seed, entry.trial());
            }
        }
        if (groups.values().stream().noneMatch(group -> group.size() > 1)) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>(
                List.of(Column.text("variant", "Variant"), new Column("seeds", "Seeds", "", Precision.decimals(0))));
        for (String label : List.of("Travel time", "Emission index", "Objective", "Objective against first row")) {
            String key = label.toLowerCase(Locale.ROOT).replace(' ', '_');
            columns.add(new Column(key + "_pct", label, "%", Precision.decimals(2)));
            columns.add(new Column(key + "_margin_pct", "±", "", Precision.decimals(2)));
        }
        Map<Object, Trial> first = groups.values().iterator().next();
        return Optional.of(new Table(
                ID,
                "Mean change against no control over the seeds, with 95% intervals",
                columns,
                groups.values().stream().map(group -> row(group, first)).toList()));
    }

    private static List<org.ecovsl.report.internal.Cell> row(Map<Object, Trial> group, Map<Object, Trial> first) {
        List<Object> cells = new ArrayList<>(
                List.of(group.values().iterator().next().variant().without(SEED).shortLabel(), group.size()));
        for (ToDoubleFunction<Outcome> figure : List.<ToDoubleFunction<Outcome>>of(
                Outcome::travelTimeMin, Outcome::emissionGramsPerKm, Outcome::objective)) {
            addInterval(
                    cells,
                    group.values().stream()
                            .mapToDouble(trial -> Reports.change(
                                    figure.applyAsDouble(trial.baseline().orElseThrow()),
                                    figure.applyAsDouble(trial.controlled().orElseThrow()))));
        }
        addInterval(
                cells,
                first.entrySet().stream()
                        .filter(seed -> group.containsKey(seed.getKey()))
                        .mapToDouble(seed -> Reports.change(
                                seed.getValue().controlled().orElseThrow().objective(),
                                Objects.requireNonNull(group.get(seed.getKey()))
                                        .controlled()
                                        .orElseThrow()
                                        .objective())));
        return Table.row(cells.toArray());
    }

    /** Adds the mean in per cent, and half the width of Student's interval. */
    private static void addInterval(List<Object> cells, DoubleStream changes) {
        SummaryStatistics statistics = new SummaryStatistics();
        changes.forEach(change -> statistics.addValue(100 * change));
        double count = (double) statistics.getN();
        cells.add(statistics.getMean());
        cells.add(
                count < 2
                        ? Double.NaN
                        : new TDistribution(null, count - 1).inverseCumulativeProbability(0.975)
                                * statistics.getStandardDeviation()
                                / Math.sqrt(count));
    }
}
