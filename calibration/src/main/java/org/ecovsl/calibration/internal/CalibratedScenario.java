package org.ecovsl.calibration.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Road;
import org.ecovsl.detector.Counts;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.experiments.Version;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Headline;
import org.ecovsl.report.internal.Page;
import org.ecovsl.report.internal.PlainText;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Section;
import org.ecovsl.report.internal.Series;
import org.ecovsl.report.internal.Series.Style;
import org.ecovsl.report.internal.Table;
import org.ecovsl.results.internal.Figures;
import org.ecovsl.results.internal.Json;
import org.ecovsl.results.internal.Reports;
import org.ecovsl.results.internal.ResultFolder;
import org.ecovsl.scenario.internal.Text;

/** A calibration as users get it: a scenario that runs, a summary and a report. */
public final class CalibratedScenario {
    private static final String SCENARIO = "scenario.yaml";
    private static final String SUMMARY = "summary.json";
    private static final double USUAL_LENGTH_KM = 10;

    private final Calibration fit;
    private final Road road;
    private final Experiment experiment;
    private final List<Figure> figures;

    private record Figure(String key, String label, Estimate estimate) {}

    /**
     * Makes the scenario. Its demand is the file's window, or the busiest whole day if the window is longer than one.
     *
     * @param demand the keys of a scenario's {@code demand} block under which the data was read
     * @param limitKmh the limit under which the data was measured, if drivers are to keep the same share of every limit
     * @param assignments {@code KEY=VALUE}s to apply to the scenario
     * @throws InputException if the scenario does not check
     */
    public CalibratedScenario(
            Calibration fit,
            String name,
            Map<String, Object> demand,
            OptionalDouble limitKmh,
            List<String> assignments,
            Catalogue catalogue) {
        this.fit = fit;
        road = fit.road(USUAL_LENGTH_KM);
        Map<String, Object> window = new LinkedHashMap<>(demand);
        window.putAll(window(fit.counts()));
        Scenario scenario = Scenario.parse("format: 1")
                .with("name", name)
                .with("demand", window)
                .with(
                        "road",
                        Text.object(
                                "length_km",
                                road.lengthKm(),
                                "free_speed_kmh",
                                road.freeSpeedKmh(),
                                "wave_speed_kmh",
                                road.waveSpeedKmh(),
                                "capacity_vph",
                                road.capacityVph()));
        if (limitKmh.isPresent()) {
            double nonCompliance = Math.rint(1e5 * (road.freeSpeedKmh() / limitKmh.getAsDouble() - 1)) / 1e5;
            scenario = scenario.with("road.non_compliance", nonCompliance);
        }
        OptionalDouble capacitySd = fit.capacitySpread().forScenario();
        if (capacitySd.isPresent()) {
            scenario = scenario.with("road.capacity_sd", capacitySd.getAsDouble());
        }
        for (String assignment : assignments) {
            scenario = scenario.with(assignment);
        }
        experiment = Experiment.of(scenario, catalogue);
        figures = List.of(
                new Figure("free_speed_kmh", "Free speed (km/h)", fit.freeSpeedKmh()),
                new Figure("wave_speed_kmh", "Wave speed (km/h)", fit.waveSpeedKmh()),
                new Figure("capacity_vph", "Capacity (veh/h)", fit.capacityVph()),
                new Figure("capacity_drop", "Capacity drop (share)", fit.capacityDrop()),
                new Figure("noise_relative_sd", "Noise in an interval (share)", fit.noiseRelativeSd()),
                new Figure("noise_correlation", "Its correlation with the next", fit.noiseCorrelation()),
                new Figure(
                        "capacity_sd",
                        "Capacity's daily spread (share)",
                        fit.capacitySpread().relativeSd()));
    }

    /** The busiest whole day, or else the longest stretch without a gap, up to a day. */
    private static Map<String, Object> window(Counts counts) {
        int perDay = (int) Math.max(1, Math.round(24 / counts.intervalH()));
        int from = 0;
        int length = 0;
        for (int i = 0, run = 0; i < counts.size() && length < perDay; i++) {
            run = Double.isNaN(counts.flowVph(i)) ? 0 : run + 1;
            from = run > length ? i + 1 - run : from;
            length = Math.max(length, run);
        }
        from = counts.wholeDays().values().stream()
                .max(Comparator.comparingDouble(first -> IntStream.range(first, first + perDay)
                        .mapToDouble(counts::flowVph)
                        .sum()))
                .orElse(from);
        LocalDateTime end = counts.start(from + length - 1).plusSeconds(Math.round(3600 * counts.intervalH()));
        return Text.object("from", counts.start(from).toString(), "to", end.toString());
    }

    /** The text of {@code scenario.yaml}. */
    public String toYaml() {
        FlowNoise noise = fit.noisePerSecond();
        Precision digits = Precision.significantDigits(4);
        String fitted = Double.isNaN(noise.relativeSd())
                ? ""
                : "# The counts already hold their own noise. For demand that is smooth, each second's noise would be\n"
                        + "# relative_sd: " + digits.format(noise.relativeSd()) + " and correlation: "
                        + digits.format(noise.correlation()) + ".\n";
        String yaml = experiment.resolvedYaml();
        if (fit.capacitySpread().forScenario().isEmpty()) {
            // The default would read as an estimate of no spread.
            yaml = yaml.replaceFirst("(?m)(^road:\n(?:  .*\n)*?)  capacity_sd: 0\n", "$1");
        }
        return "# Speeds and capacity were fitted to the demand's file. The length was not: set it to your road's.\n"
                + fitted + yaml;
    }

    /** The text of {@code summary.json}. */
    public String toJson() {
        Map<String, Object> summary = Figures.summary(
                "intervals",
                fit.flowsVph().length,
                "interval_min",
                60 * fit.counts().intervalH());
        figures.forEach(figure -> summary.put(figure.key(), figure.estimate().value()));
        Map<String, Object> intervals = new LinkedHashMap<>();
        figures.forEach(figure -> intervals.put(
                figure.key(),
                List.of(figure.estimate().lower(), figure.estimate().upper())));
        FlowNoise noise = fit.noisePerSecond();
        summary.putAll(Text.object(
                "capacity_sd_days",
                fit.capacitySpread().days(),
                "capacity_sd_note",
                fit.capacitySpread().note(),
                "confidence_95",
                intervals,
                "noise_per_second",
                Text.object("relative_sd", noise.relativeSd(), "correlation", noise.correlation()),
                "assumed",
                fit.counts().notes(),
                "warnings",
                fit.warnings()));
        return Json.indented(summary);
    }

    /** The estimates, for a terminal. */
    public String toTable() {
        return PlainText.of(table());
    }

    private Table table() {
        Precision digits = Precision.significantDigits(4);
        List<Column> columns = List.of(
                Column.text("parameter", "Parameter"),
                new Column("estimate", "Estimate", "", digits),
                new Column("from", "95% from", "", digits),
                new Column("to", "to", "", digits));
        return new Table(
                "estimates",
                "Fitted to " + fit.flowsVph().length + " intervals"
                        + (fit.capacitySpread().forScenario().isPresent()
                                ? ", and the spread to " + fit.capacitySpread().days() + " days at capacity"
                                : ""),
                columns,
                figures.stream()
                        .map(figure -> Table.row(
                                figure.label(),
                                figure.estimate().value(),
                                figure.estimate().lower(),
                                figure.estimate().upper()))
                        .toList());
    }

    /** What {@code report.html} shows. */
    public Page page() {
        double[] flows = fit.flowsVph();
        double[] speeds = fit.speedsKmh();
        double[] densities = IntStream.range(0, flows.length)
                .mapToDouble(i -> flows[i] / speeds[i])
                .toArray();
        double slowestKmh =
                Math.min(0.5 * road.freeSpeedKmh(), Arrays.stream(speeds).min().orElseThrow());
        double[] branchKmh = IntStream.rangeClosed(0, 40)
                .mapToDouble(i -> road.freeSpeedKmh() + (slowestKmh - road.freeSpeedKmh()) * i / 40)
                .toArray();
        double discharged =
                1 - (fit.capacityDrop().value() > 0 ? fit.capacityDrop().value() : 0);
        double[] branchVph = Arrays.stream(branchKmh)
                .map(speed ->
                        discharged * road.jamDensityVpk() * road.waveSpeedKmh() * speed / (speed + road.waveSpeedKmh()))
                .toArray();
        double[] branchVpk = IntStream.range(0, branchKmh.length)
                .mapToDouble(i -> branchVph[i] / branchKmh[i])
                .toArray();
        double[] freeVph = {0, road.capacityVph()};
        Axis flow = new Axis("Flow", "veh/h");
        Chart diagram = new Chart(
                "diagram",
                "Flow against density",
                new Axis("Density", "veh/km"),
                flow,
                List.of(
                        Series.of("Measured", Style.POINTS, 5, densities, flows).thinned(10_000),
                        Series.of("Free branch", Style.LINE, 6, new double[] {0, road.criticalDensityVpk()}, freeVph),
                        Series.of("Congested branch", Style.LINE, 3, branchVpk, branchVph)));
        Chart speed = new Chart(
                "speed_flow",
                "Speed against flow",
                flow,
                new Axis("Speed", "km/h"),
                List.of(
                        Series.of("Measured", Style.POINTS, 5, flows, speeds).thinned(10_000),
                        Series.of("Free branch", Style.LINE, 6, freeVph, new double[] {
                            road.freeSpeedKmh(), road.freeSpeedKmh()
                        }),
                        Series.of("Congested branch", Style.LINE, 3, branchVph, branchKmh)));
        Precision digits = Precision.significantDigits(3);
        List<Headline> headlines = figures.stream()
                .limit(4)
                .map(figure -> new Headline(
                        figure.label(),
                        Double.isNaN(figure.estimate().value())
                                ? "unknown"
                                : digits.format(figure.estimate().value()),
                        Double.isNaN(figure.estimate().lower())
                                ? ""
                                : digits.format(figure.estimate().lower()) + " to "
                                        + digits.format(figure.estimate().upper()),
                        Headline.Tone.NEUTRAL))
                .toList();
        List<Section> sections = List.of(
                new Section(
                        "The fit",
                        "Dense clouds are thinned. The congested branch meets the free one below its top by the capacity drop.",
                        List.of(diagram, speed)),
                new Section("The data", String.join(" ", fit.notes()), List.of(table())));
        return new Page(
                experiment.name(),
                "A triangular diagram for all lanes together, with 95% intervals.",
                headlines,
                fit.warnings(),
                sections,
                toYaml(),
                Version.release());
    }

    /**
     * Writes the result files, each atomically. Only files that ecovsl wrote, and that are unchanged, are replaced.
     *
     * @return warnings about files that could not be made
     * @throws InputException if any other file is in the way
     */
    public List<String> writeTo(Path folder) throws IOException {
        List<String> names =
                new ArrayList<>(Reports.exhibitNames(List.of("diagram", "speed_flow"), List.of("estimates")));
        names.addAll(List.of(SCENARIO, Reports.PAGE, SUMMARY));
        Page page = page();
        return Reports.write(
                new ResultFolder(folder, names, Optional.empty()),
                Map.of(SCENARIO, out -> out.write(toYaml()), SUMMARY, out -> out.write(toJson())),
                page,
                Reports.exhibits(page));
    }
}
