package org.ecovsl.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Internal;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.Sample;
import org.ecovsl.experiments.internal.Figures;
import org.ecovsl.experiments.internal.Json;
import org.ecovsl.experiments.internal.Reports;
import org.ecovsl.experiments.internal.ResultFolder;
import org.ecovsl.experiments.internal.Text;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Page;

/** One run, beside the same run without control. */
public final class RunResult {
    private static final String SUMMARY = "summary.json";
    private static final String TIMESERIES = "timeseries.csv";
    private static final String SCENARIO = "scenario.yaml";
    private static final String COSTATES = "costates.csv";
    private static final String DETECTORS = "detectors.csv";
    private static final List<String> FILES = List.of(SCENARIO, TIMESERIES, COSTATES, DETECTORS, Reports.PAGE, SUMMARY);
    private static final List<String> FIGURES = Reports.exhibitNames(RunPage.CHARTS, RunPage.TABLES);

    private final Experiment experiment;
    private final List<Exhibit> maps;
    private final Outcome controlled;
    private final Outcome baseline;
    private final List<Sample> samples;
    private final List<Sample> baselineSamples;
    private final Optional<Optimality> optimality;
    private final Optional<String> detectorsCsv;

    RunResult(
            Experiment experiment,
            Outcome controlled,
            Outcome baseline,
            List<Sample> samples,
            List<Sample> baselineSamples,
            Optional<Optimality> optimality,
            Optional<String> detectorsCsv,
            List<Exhibit> maps) {
        this.maps = maps;
        this.detectorsCsv = detectorsCsv;
        this.experiment = experiment;
        this.controlled = controlled;
        this.baseline = baseline;
        this.samples = List.copyOf(samples);
        this.baselineSamples = List.copyOf(baselineSamples);
        this.optimality = optimality;
    }

    /** The figures under the scenario's controller. */
    public Outcome controlled() {
        return controlled;
    }

    /** The figures without control. */
    public Outcome baseline() {
        return baseline;
    }

    /** The controlled run, one output interval at a time. */
    public List<Sample> samples() {
        return samples;
    }

    /** The run without control, one output interval at a time. */
    public List<Sample> baselineSamples() {
        return baselineSamples;
    }

    /** The evidence that the first plan is optimal, if the solver gives any. */
    public Optional<Optimality> optimality() {
        return optimality;
    }

    /** The text of {@code summary.json}. */
    public String toJson() {
        Map<String, Object> summary = Figures.summary(
                "name",
                experiment.name(),
                "model",
                experiment.partName(Slot.MODEL),
                "plant",
                experiment.partName(Slot.PLANT),
                "controller",
                experiment.partName(Slot.CONTROL));
        if (controlled.solves().count() > 0) {
            summary.put("solver", experiment.partName(Slot.SOLVER));
        }
        summary.put("forecast_profile", experiment.resolution().profile);
        summary.putAll(Figures.of(controlled));
        summary.put("baseline", Figures.of(baseline));
        optimality.ifPresent(evidence -> summary.put(
                "optimality",
                Text.object(
                        "matching_residual",
                        evidence.matchingResidual(),
                        "complementarity_residual",
                        evidence.complementarityResidual(),
                        "hamiltonian_residual",
                        evidence.hamiltonianResidual(),
                        "passes",
                        evidence.passes(),
                        "verdict",
                        evidence.verdict().name().toLowerCase(Locale.ROOT),
                        "iterations",
                        evidence.iterations(),
                        "arcs",
                        evidence.arcs().stream().map(RunResult::arc).toList())));
        return Json.indented(summary);
    }

    private static Map<String, Object> arc(Optimality.Arc arc) {
        return Text.object(
                "kind",
                arc.kind().name().toLowerCase(Locale.ROOT),
                "start_h",
                arc.startH(),
                "end_h",
                arc.endH(),
                "start_limit_kmh",
                arc.startLimitKmh(),
                "end_limit_kmh",
                arc.endLimitKmh());
    }

    /** A short table against no control, for a terminal. */
    public String toTable() {
        StringBuilder out = new StringBuilder(Text.printable(experiment.name()));
        out.append(String.format(
                Locale.ROOT,
                ": %.0f vehicles, model %s, plant %s\n\n%-28s %12s %12s %9s\n",
                controlled.vehicles(),
                experiment.partName(Slot.MODEL),
                experiment.partName(Slot.PLANT),
                "",
                "no control",
                experiment.partName(Slot.CONTROL),
                "change"));
        out.append(row("Travel time (min/veh)", 4, Outcome::travelTimeMin));
        out.append(row("Total time (veh h)", 3, Outcome::totalTimeVehH));
        out.append(row("Emission index (g/km)", 5, Outcome::emissionGramsPerKm));
        out.append(row("Objective", 6, Outcome::objective));
        out.append(row("Longest queue (veh)", 1, Outcome::maxQueueVeh));
        if (controlled.unfinished().vehicles() + baseline.unfinished().vehicles() > 0) {
            out.append(
                    row("Unfinished trips", 0, outcome -> outcome.unfinished().vehicles()));
        }
        for (String pollutant : controlled.emissionsG().keySet()) {
            out.append(
                    row(pollutant + " (kg)", 2, outcome -> outcome.emissionsG().getOrDefault(pollutant, 0.0) / 1000));
        }
        ownFigures()
                .forEach((label, figure) ->
                        out.append(row(label, label.endsWith("(kg)") ? 2 : 4, figure::applyAsDouble)));
        CostTable.worthPrinting(controlled, baseline)
                .forEach((label, figure) -> out.append(row(Text.printable(label), 3, figure::applyAsDouble)));
        controlled
                .cost()
                .broken()
                .forEach(broken -> out.append("Broken: " + Text.printable(CostTable.describe(broken)) + "\n"));
        SolveCounts solves = controlled.solves();
        if (solves.count() > 0) {
            out.append("\nSolves (")
                    .append(
                            solves.algorithm().isEmpty()
                                    ? experiment.partName(Slot.SOLVER)
                                    : Text.printable(solves.algorithm()))
                    .append("): ")
                    .append(solves.count())
                    .append(", failed: ")
                    .append(solves.failed())
                    .append(", fallbacks: ")
                    .append(solves.fallbacks())
                    .append(", unconverged: " + solves.unconverged())
                    .append(
                            solves.checked() > 0
                                    ? ", checked: " + solves.checked() + ", rejected: " + solves.rejected()
                                    : "")
                    .append("\nKnown in advance: " + knownInAdvance() + "\n");
        }
        return out.toString();
    }

    /** A simulator's own travel time and emissions, by label. */
    Map<String, ToDoubleFunction<Outcome>> ownFigures() {
        Map<String, ToDoubleFunction<Outcome>> figures = new LinkedHashMap<>();
        String plant = experiment.partName(Slot.PLANT) + ": ";
        controlled
                .plant()
                .figures()
                .keySet()
                .forEach(key -> figures.put(
                        plant + key.replaceFirst("_([^_]+)$", " ($1)").replace('_', ' '),
                        outcome -> outcome.plant().figures().getOrDefault(key, 0.0)));
        controlled
                .plant()
                .emissionsG()
                .keySet()
                .forEach(pollutant -> figures.put(
                        plant + pollutant + " (kg)",
                        outcome -> outcome.plant().emissionsG().getOrDefault(pollutant, 0.0) / 1000));
        return figures;
    }

    /** The scenario with every default filled in. */
    public String resolvedYaml() {
        return experiment.resolvedYaml();
    }

    /** The space-time maps of a corridor. */
    List<Exhibit> maps() {
        return maps;
    }

    String knownInAdvance() {
        return switch (experiment.forecastProfile()) {
            case "demand" -> "the scenario's own noise-free demand";
            case "none" -> "nothing";
            default -> "the demand of control.forecast.profile";
        };
    }

    /** What {@code report.html} shows. */
    Page page() {
        return new RunPage(experiment, this).page();
    }

    private String row(String label, int decimals, Function<Outcome, Double> figure) {
        double without = figure.apply(baseline);
        double with = figure.apply(controlled);
        String change = without > 1e-9
                ? String.format(Locale.ROOT, " %+8.1f%%", Math.round(1000 * (with / without - 1)) / 10.0)
                : "";
        String cell = " %12." + decimals + "f";
        return String.format(Locale.ROOT, "%-28s" + cell + cell + "%s\n", label, without, with, change);
    }

    /**
     * Tells before a run whether {@link #writeTo(Path, boolean)} would refuse a folder.
     *
     * @throws InputException if it would
     */
    @Internal
    public static void checkFolder(Path folder, Scenario scenario, boolean figures) {
        resultFolder(folder, scenario, figures, List.of()).check();
    }

    private static ResultFolder resultFolder(
            Path folder, Scenario scenario, boolean figures, Collection<String> further) {
        List<String> names = Stream.of(
                        ResultFolder.nested(folder), further, figures ? FIGURES : List.<String>of(), FILES)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        return new ResultFolder(folder, names, scenario.file());
    }

    /** As {@link #writeTo(Path, boolean)}, without figure files. */
    public List<String> writeTo(Path folder) throws IOException {
        return writeTo(folder, false);
    }

    /**
     * Writes the result files, each atomically. Only files that an earlier run wrote, and that are unchanged, are
     * replaced.
     *
     * @param figures whether to write the page's charts and tables as files too, which takes a few seconds
     * @return warnings about files that could not be made
     * @throws InputException if any other file is in the way
     */
    public List<String> writeTo(Path folder, boolean figures) throws IOException {
        Map<String, ResultFolder.Content> texts = new HashMap<>();
        controlled
                .plant()
                .files()
                .forEach((name, text) ->
                        texts.put(experiment.partName(Slot.PLANT) + "/" + name, out -> out.write(text)));
        texts.keySet().removeIf(name -> !name.matches(ResultFolder.NESTED));
        List<String> plantFiles = List.copyOf(texts.keySet());
        detectorsCsv.ifPresent(csv -> texts.put(DETECTORS, out -> out.write(csv)));
        texts.put(SCENARIO, out -> out.write(experiment.resolvedYaml()));
        texts.put(TIMESERIES, out -> out.write(timeseries()));
        texts.put(SUMMARY, out -> out.write(toJson()));
        optimality.ifPresent(evidence -> texts.put(
                COSTATES,
                out -> out.write(evidence.costates().stream()
                        .map(costate -> Text.csvRow(costate.timeH(), costate.queue(), costate.limit()))
                        .collect(Collectors.joining("", "t_h,queue_cost_per_veh,limit_cost_per_kmh\n", "")))));
        ResultFolder target = resultFolder(folder, experiment.scenario(), figures, plantFiles);
        target.check();
        Page page = page();
        return figures
                ? Reports.write(target, texts, page, Reports.exhibits(page))
                : Reports.write(target.withLeftovers(FIGURES), texts, page, List.of());
    }

    private String timeseries() {
        StringBuilder out = new StringBuilder(
                "t_h,demand_vph,limit_kmh,sign_speed_kmh,flow_vph,queue_veh,travel_time_min,emission_g_per_km,cost\n");
        for (Sample row : samples) {
            out.append(Text.csvRow(
                    row.timeH(),
                    row.demandVph(),
                    row.limitKmh(),
                    row.signSpeedKmh(),
                    row.flowVph(),
                    row.queueVeh(),
                    row.travelTimeMin(),
                    row.emissionGramsPerKm(),
                    row.cost()));
        }
        return out.toString();
    }
}
