package org.ecovsl.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Table;
import org.ecovsl.results.internal.Reports;

/** Means over {@code noise.seed}, with 95% intervals. Changes are paired: each is between two runs of one seed. */
final class SeedTable {
    static final String ID = "seeds";

    private static final String SEED = "noise.seed";

    /** For each variant, its trials by seed. */
    private final List<Map<Object, Trial>> groups;

    private SeedTable(List<Map<Object, Trial>> groups) {
        this.groups = groups;
    }

    /** Nothing unless some variant is done for two seeds. Variants that resolve alike have one row. */
    static Optional<SeedTable> of(List<Comparison.Entry> done) {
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
        return Optional.of(new SeedTable(List.copyOf(groups.values())))
                .filter(seeds -> groups.values().stream().anyMatch(group -> group.size() > 1));
    }

    /** The answer, which must not rest on the luckiest seed. */
    String lead() {
        Map<Object, Trial> best = Collections.min(groups, Comparator.comparingDouble(SeedTable::meanChange));
        return "Over " + best.size() + " seeds, " + label(best)
                + (groups.size() > 1 ? " does best against no control: it" : "") + " changes the objective by "
                + Reports.percent(meanChange(best)) + " on average.";
    }

    private static double meanChange(Map<Object, Trial> group) {
        return changes(group, Outcome::objective).average().orElseThrow();
    }

    private static DoubleStream changes(Map<Object, Trial> group, ToDoubleFunction<Outcome> figure) {
        return group.values().stream()
                .mapToDouble(trial -> Reports.change(
                        figure.applyAsDouble(trial.baseline().orElseThrow()),
                        figure.applyAsDouble(trial.controlled().orElseThrow())));
    }

    private static String label(Map<Object, Trial> group) {
        return group.values().iterator().next().variant().without(SEED).shortLabel();
    }

    Table table() {
        List<Column> columns = new ArrayList<>(
                List.of(Column.text("variant", "Variant"), new Column("seeds", "Seeds", "", Precision.decimals(0))));
        for (String label : List.of("Travel time", "Emission index", "Objective", "Objective against first row")) {
            String key = label.toLowerCase(Locale.ROOT).replace(' ', '_');
            columns.add(new Column(key + "_pct", label, "%", Precision.decimals(2)));
            columns.add(new Column(key + "_margin_pct", "±", "", Precision.decimals(2)));
        }
        return new Table(
                ID,
                "Mean change against no control over the seeds, with 95% intervals",
                columns,
                groups.stream().map(group -> row(group, groups.get(0))).toList());
    }

    private static List<org.ecovsl.report.internal.TableEntry> row(Map<Object, Trial> group, Map<Object, Trial> first) {
        List<Object> entries = new ArrayList<>(List.of(label(group), group.size()));
        for (ToDoubleFunction<Outcome> figure : List.<ToDoubleFunction<Outcome>>of(
                Outcome::travelTimeMin, Outcome::emissionGramsPerKm, Outcome::objective)) {
            addInterval(entries, changes(group, figure));
        }
        addInterval(
                entries,
                first.entrySet().stream()
                        .filter(seed -> group.containsKey(seed.getKey()))
                        .mapToDouble(seed -> Reports.change(
                                seed.getValue().controlled().orElseThrow().objective(),
                                Objects.requireNonNull(group.get(seed.getKey()))
                                        .controlled()
                                        .orElseThrow()
                                        .objective())));
        return Table.row(entries.toArray());
    }

    /** Adds the mean in per cent, and half the width of Student's interval. */
    private static void addInterval(List<Object> entries, DoubleStream changes) {
        SummaryStatistics statistics = new SummaryStatistics();
        changes.forEach(change -> statistics.addValue(100 * change));
        double count = (double) statistics.getN();
        entries.add(statistics.getMean());
        entries.add(
                count < 2
                        ? Double.NaN
                        : new TDistribution(null, count - 1).inverseCumulativeProbability(0.975)
                                * statistics.getStandardDeviation()
                                / Math.sqrt(count));
    }
}
