package org.ecovsl.reproduce.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.Sample;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.RunResult;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Point;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Series;
import org.ecovsl.report.internal.Table;
import org.ecovsl.report.internal.TableEntry;

/** The closed loops without noise: the paper's first table, and its figures over time. */
final class NoiseFree {
    static final String MEANS = "table1_means";
    static final String LIMITS = "limits";
    static final String HELD = "held_limits";
    static final String OPTIMUM = "optimum";

    private static final Precision SIX = Precision.decimals(6);
    private static final Column SCENARIO = Column.text("scenario", "Scenario");
    private static final Column FIGURE = Column.text("figure", "Figure");
    private static final List<String> MEAN_NAMES = List.of("Travel time (min)", "Emissions (g/km)", "Objective");

    /** A figure over time. */
    enum Trace {
        LIMIT("Speed limit", "km/h", Sample::limitKmh),
        TRAVEL_TIME("Travel time", "min", Sample::travelTimeMin),
        EMISSIONS("Emission index", "g/km", Sample::emissionGramsPerKm),
        COST("Cost per vehicle", "", Sample::cost);

        private final String label;
        private final String unit;

        @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
        private final ToDoubleFunction<Sample> value;

        Trace(String label, String unit, ToDoubleFunction<Sample> value) {
            this.label = label;
            this.unit = unit;
            this.value = value;
        }

        String id(Setup setup) {
            return name().toLowerCase(Locale.ROOT) + "_" + setup.key();
        }
    }

    private final Map<Setup, Map<Weight, RunResult>> runs = new EnumMap<>(Setup.class);

    private final Catalogue catalogue;

    NoiseFree(Catalogue catalogue) {
        this.catalogue = catalogue;
        for (Setup setup : Setup.values()) {
            Map<Weight, RunResult> byWeight = new EnumMap<>(Weight.class);
            for (Weight weight : setup == Setup.NO_PROFILE ? Weight.POSITIVE : List.of(Weight.values())) {
                byWeight.put(
                        weight,
                        Experiment.of(scenario(setup, weight), catalogue).run());
            }
            runs.put(setup, byWeight);
        }
    }

    /** With a sample for each control step, so that the figures show the plan and not its stairs. */
    private static Scenario scenario(Setup setup, Weight weight) {
        return setup.scenario().with(Weight.KEY, weight.value).with("output.interval_s", 60);
    }

    RunResult run(Setup setup, Weight weight) {
        return Objects.requireNonNull(Objects.requireNonNull(runs.get(setup)).get(weight));
    }

    List<Outcome> outcomes(Setup setup) {
        return Objects.requireNonNull(runs.get(setup)).values().stream()
                .map(RunResult::controlled)
                .toList();
    }

    Table means() {
        return means(
                MEANS,
                "The paper's Table 1: means over all vehicles",
                List.of(Weight.values()),
                (setup, weight) -> run(setup, weight).controlled());
    }

    /** Shows how much of the gap to the printed rows a controller that never moves its limit would explain. */
    Table held() {
        return means(
                HELD,
                "The paper's Table 1 if the first limit were held throughout",
                Weight.POSITIVE,
                (setup, weight) -> Experiment.of(
                                scenario(setup, weight)
                                        .with(
                                                "control",
                                                Map.of(
                                                        "name",
                                                        "schedule",
                                                        "schedule",
                                                        List.of(List.of(0, firstLimit(setup, weight))))),
                                catalogue)
                        .run()
                        .controlled());
    }

    private static Table means(String id, String title, List<Weight> weights, BiFunction<Setup, Weight, Outcome> run) {
        List<List<TableEntry>> rows = new ArrayList<>();
        for (Weight weight : weights) {
            List<Double> stated = figures(run.apply(Setup.STATED, weight));
            List<Double> fitted = figures(run.apply(Setup.FITTED, weight));
            for (int i = 0; i < MEAN_NAMES.size(); i++) {
                double printed = Paper.means(weight).get(i);
                rows.add(Table.row(
                        weight.label,
                        MEAN_NAMES.get(i),
                        printed,
                        stated.get(i),
                        percentAbove(stated.get(i), printed),
                        fitted.get(i),
                        percentAbove(fitted.get(i), printed)));
            }
        }
        List<Column> columns = new ArrayList<>(List.of(SCENARIO, FIGURE, Paper.column(SIX)));
        for (Setup setup : Setup.CAPACITIES) {
            columns.add(setup.column(SIX));
            columns.add(new Column("difference_" + setup.key() + "_pct", "Differs", "%", Precision.decimals(2)));
        }
        return new Table(id, title, columns, rows);
    }

    private static List<Double> figures(Outcome outcome) {
        return List.of(outcome.travelTimeMin(), outcome.emissionGramsPerKm(), outcome.objective());
    }

    private static double percentAbove(double value, double reference) {
        return 100 * (value / reference - 1);
    }

    Table limits() {
        List<List<TableEntry>> rows = new ArrayList<>();
        for (Weight weight : Weight.values()) {
            List<Double> printed = Paper.limits(weight);
            rows.add(Table.row(
                    weight.label,
                    "First (km/h)",
                    printed.get(0),
                    firstLimit(Setup.STATED, weight),
                    firstLimit(Setup.FITTED, weight)));
            rows.add(Table.row(
                    weight.label,
                    "Highest (km/h)",
                    printed.get(1),
                    highestLimit(Setup.STATED, weight),
                    highestLimit(Setup.FITTED, weight)));
        }
        Precision two = Precision.decimals(2);
        return new Table(
                LIMITS,
                "Speed limits, which the paper's text gives as approximate",
                List.of(
                        SCENARIO,
                        FIGURE,
                        Paper.column(Precision.decimals(0)),
                        Setup.STATED.column(two),
                        Setup.FITTED.column(two)),
                rows);
    }

    private double firstLimit(Setup setup, Weight weight) {
        return run(setup, weight).samples().get(0).limitKmh();
    }

    private double highestLimit(Setup setup, Weight weight) {
        return run(setup, weight).samples().stream()
                .mapToDouble(Sample::limitKmh)
                .max()
                .orElseThrow();
    }

    Table optimum() {
        List<List<TableEntry>> rows = new ArrayList<>();
        for (Setup setup : Setup.values()) {
            for (Weight weight : Weight.POSITIVE) {
                RunResult run = run(setup, weight);
                double ours = run.controlled().objective();
                double optimum = referenceOptimum(setup, weight);
                rows.add(Table.row(
                        setup.label(),
                        weight.label,
                        optimum,
                        ours,
                        percentAbove(ours, optimum),
                        run.baseline().objective()));
            }
        }
        return new Table(
                OPTIMUM,
                "The noise-free objective, which is the base of the regret, against the reference optimum",
                List.of(
                        Column.text("case", "Case"),
                        SCENARIO,
                        new Column("reference_optimum", "Optimum", "", SIX),
                        new Column("closed_loop", "Closed loop", "", SIX),
                        new Column("above_optimum_pct", "Above", "%", Precision.decimals(3)),
                        new Column("no_control", "No control", "", SIX)),
                rows);
    }

    /** In continuous time, from a dynamic programme that is independent of ecovsl's solvers. */
    private static double referenceOptimum(Setup setup, Weight weight) {
        if (setup == Setup.FITTED) {
            return weight == Weight.THIRD ? 0.117537 : 0.088388;
        }
        return weight == Weight.THIRD ? 0.086039 : 0.066846;
    }

    Chart chart(Trace trace, Setup setup) {
        List<Series> series = new ArrayList<>();
        for (Weight weight : Weight.values()) {
            List<Point> points = run(setup, weight).samples().stream()
                    .map(sample -> new Point(sample.timeH(), trace.value.applyAsDouble(sample), ""))
                    .toList();
            series.add(new Series(weight.label, Series.Style.LINE, series.size(), points));
        }
        return new Chart(
                trace.id(setup),
                trace.label + " at a capacity of " + setup.label(),
                new Axis("Time at the sign", "h"),
                new Axis(trace.label, trace.unit),
                series);
    }
}
