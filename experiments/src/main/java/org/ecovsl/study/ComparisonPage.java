package org.ecovsl.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecovsl.control.Outcome;
import org.ecovsl.experiments.Version;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Headline;
import org.ecovsl.report.internal.Page;
import org.ecovsl.report.internal.Point;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Section;
import org.ecovsl.report.internal.Series;
import org.ecovsl.report.internal.Series.Style;
import org.ecovsl.report.internal.Table;
import org.ecovsl.report.internal.TableEntry;
import org.ecovsl.results.internal.Reports;
import org.ecovsl.results.internal.Trace;
import org.ecovsl.scenario.internal.Text;

/** The report of a comparison. */
final class ComparisonPage {
    static final List<String> CHARTS = Stream.concat(
                    Stream.of("front"), Stream.of(Trace.values()).map(Trace::id))
            .toList();
    static final List<String> TABLES = List.of("variants", "changes", SeedTable.ID);

    /** Objectives closer than this share are a tie. */
    private static final double TIE = 1e-4;

    private final ComparisonResult result;
    private final List<Comparison.Entry> done;

    /** Objectives can be ranked only where they are the same function of the same trips. */
    private final boolean ranked;

    private final Optional<SeedTable> overSeeds;

    ComparisonPage(ComparisonResult result) {
        this.result = result;
        done = result.entries().stream()
                .filter(entry -> entry.trial().status() == Trial.Status.DONE)
                .toList();
        overSeeds = SeedTable.of(done);
        ranked = done.stream()
                        .map(entry -> yardstick(Beliefs.withoutAny(entry.resolved())))
                        .distinct()
                        .count()
                == 1;
    }

    /** A relative objective also depends on the run without control. */
    private static List<Object> yardstick(Map<String, Object> scenario) {
        boolean relative = scenario.get("objective") instanceof Map<?, ?> objective
                && Boolean.TRUE.equals(objective.get("relative"));
        return Stream.concat(
                        Stream.of("objective", "emissions", "demand"),
                        relative ? Stream.of("road", "corridor", "plant") : Stream.of())
                .map(key -> scenario.getOrDefault(key, ""))
                .toList();
    }

    Page page() {
        List<Section> sections = new ArrayList<>();
        if (!result.fronts().isEmpty()) {
            sections.add(new Section(
                    "The trade-off",
                    "Points are labelled with the emission weight, or with the constant limit in km/h. Lower and further left is better.",
                    List.of(front())));
        }
        seeds().ifPresent(table -> sections.add(
                new Section("Over the seeds", "Each change is between two runs with the same seed.", List.of(table))));
        sections.add(new Section(
                "Variants", "Variants with the same seed meet the same noise.", List.of(changes(), results())));
        String shown = result.entries().size() > Comparison.MAX_CURVES
                ? "The first " + Comparison.MAX_CURVES + " variants."
                : "";
        sections.add(new Section(
                "Over time",
                Stream.concat(Stream.of(shown), done.stream().flatMap(entry -> entry.emissionSource().stream()))
                        .distinct()
                        .collect(Collectors.joining(" "))
                        .strip(),
                Stream.of(Trace.values())
                        .<Exhibit>map(trace -> trace.chart(lines(trace)))
                        .toList()));
        List<Headline> headlines = best().map(trial -> Reports.changes(
                        trial.baseline().orElseThrow(), trial.controlled().orElseThrow()))
                .orElse(List.of());
        String yaml = SharedScenario.yaml(
                "A comparison.",
                result.variants(),
                done.stream().map(Comparison.Entry::resolved).toList());
        List<String> warnings = Stream.concat(
                        result.problems().stream().map(problem -> "Not run, " + problem), result.warnings().stream())
                .toList();
        String lead = lead()
                + best().map(trial -> " The figures below are for " + label(trial) + ", against no control.")
                        .orElse("");
        return new Page(result.name(), lead, headlines, warnings, sections, yaml, Version.release());
    }

    private Optional<Trial> best() {
        return done.stream()
                .map(Comparison.Entry::trial)
                .filter(trial -> ranked && overSeeds.isEmpty())
                .min(Comparator.comparingDouble(ComparisonPage::objective));
    }

    String lead() {
        if (done.isEmpty()) {
            return "No variant could be run.";
        }
        if (ranked && overSeeds.isPresent()) {
            return overSeeds.orElseThrow().lead();
        }
        if (best().isEmpty()) {
            return "Against no control, the " + done.size() + " variants change travel time by "
                    + span(Outcome::travelTimeMin) + " and the emission index by " + span(Outcome::emissionGramsPerKm)
                    + ". Their objectives weigh different things, so none is best.";
        }
        Trial best = best().orElseThrow();
        Trial worst = done.stream()
                .map(Comparison.Entry::trial)
                .max(Comparator.comparingDouble(ComparisonPage::objective))
                .orElseThrow();
        if (done.size() == 1) {
            return "Only one variant was run.";
        }
        double gap = Reports.change(objective(best), objective(worst));
        return gap < TIE
                ? "All variants reach the same objective, "
                        + Precision.significantDigits(5).format(objective(best)) + ", to within 0.01%."
                : label(best) + " has the lowest objective; that of " + label(worst) + " is "
                        + Precision.decimals(2).format(100 * gap) + "% higher.";
    }

    private String span(ToDoubleFunction<Outcome> figure) {
        double[] changes = done.stream()
                .mapToDouble(entry -> Reports.change(
                        figure.applyAsDouble(entry.trial().baseline().orElseThrow()),
                        figure.applyAsDouble(entry.trial().controlled().orElseThrow())))
                .sorted()
                .toArray();
        return Reports.percent(changes[0]) + " to " + Reports.percent(changes[changes.length - 1]);
    }

    private static double objective(Trial trial) {
        return trial.controlled().orElseThrow().objective();
    }

    private static String label(Trial trial) {
        return trial.variant().shortLabel();
    }

    Table results() {
        List<Column> columns = List.of(
                Column.text("variant", "Variant"),
                new Column("travel_time_min", "Travel time", "min", Precision.decimals(4)),
                new Column("emission_g_per_km", "Emission index", "g/km", Precision.significantDigits(5)),
                new Column("objective", "Objective", "", Precision.decimals(6)),
                new Column("max_queue_veh", "Longest queue", "veh", Precision.decimals(1)),
                new Column("fallbacks", "Fallbacks", "", Precision.decimals(0)),
                new Column("unconverged", "Unconverged", "", Precision.decimals(0)),
                Column.text("algorithm", "Algorithm"));
        List<List<TableEntry>> rows = done.stream()
                .map(entry -> {
                    Outcome outcome = entry.trial().controlled().orElseThrow();
                    return Table.row(
                            label(entry.trial()),
                            outcome.travelTimeMin(),
                            outcome.emissionGramsPerKm(),
                            outcome.objective(),
                            outcome.maxQueueVeh(),
                            outcome.solves().fallbacks(),
                            outcome.solves().unconverged(),
                            outcome.solves().algorithm());
                })
                .toList();
        return new Table("variants", "Results", columns, rows);
    }

    Optional<Table> seeds() {
        return overSeeds.map(SeedTable::table);
    }

    Table changes() {
        return ChangeTable.of(done.stream()
                .map(Comparison.Entry::trial)
                .map(trial -> new ChangeTable.Row(
                        label(trial),
                        trial.baseline().orElseThrow(),
                        trial.controlled().orElseThrow()))
                .toList());
    }

    /** A line for each of the first variants that is done. A variant's place in the grid gives its colour. */
    private List<Series> lines(Trace trace) {
        List<Series> lines = new ArrayList<>();
        for (int index = 0;
                index < Math.min(Comparison.MAX_CURVES, result.entries().size());
                index++) {
            Comparison.Entry entry = result.entries().get(index);
            if (entry.trial().status() == Trial.Status.DONE) {
                lines.add(trace.series(entry.trial().variant().shortLabel(), index, entry.samples()));
            }
        }
        return lines;
    }

    private Chart front() {
        List<Series> series = new ArrayList<>();
        Map<List<Point>, String> baselines = new LinkedHashMap<>();
        for (Comparison.Front front : result.fronts()) {
            boolean alone = result.fronts().size() == 1;
            List<Point> points = front.trials().stream()
                    .map(trial -> point(
                            trial.controlled().orElseThrow(),
                            Variant.show(Objects.requireNonNull(
                                    trial.variant().values().get(Comparison.WEIGHT)))))
                    .sorted(Comparator.comparingDouble(Point::x))
                    .toList();
            series.add(new Series(alone ? "Control" : front.label(), Style.LINE, series.size(), points));
            baselines.merge(
                    front.constants().stream()
                            .map(constant -> point(constant.outcome(), Text.number(constant.limitKmh())))
                            .toList(),
                    front.label(),
                    (first, next) -> first);
        }
        baselines.forEach((points, label) -> series.add(new Series(
                "Constant limits" + (baselines.size() > 1 ? ", " + label : ""), Style.DASHED, series.size(), points)));
        return new Chart(
                "front",
                "Travel time against emissions",
                new Axis("Travel time", "min"),
                new Axis("Emission index", "g/km"),
                series);
    }

    /** Rounded, so that models that agree under a constant limit share one baseline. */
    private static Point point(Outcome outcome, String label) {
        return new Point((float) outcome.travelTimeMin(), (float) outcome.emissionGramsPerKm(), label);
    }
}
