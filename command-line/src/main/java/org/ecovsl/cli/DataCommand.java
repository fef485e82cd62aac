package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ecovsl.detector.Counts;
import org.ecovsl.experiments.Version;
import org.ecovsl.report.internal.Csv;
import org.ecovsl.results.internal.Json;
import org.ecovsl.results.internal.ResultFolder;
import org.ecovsl.scenario.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "data",
        description = "Show how a detector file is read.",
        modelTransformer = DetectorCommand.ReaderOptions.class)
final class DataCommand extends DetectorCommand {
    private static final String SERIES = "counts.csv";
    private static final String SUMMARY = "summary.json";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write the summary, and the cleaned series as counts.csv.")
    @Nullable
    Path out;

    @Override
    String execute() throws IOException {
        Counts counts = withCounts(read -> {
            read.profile();
            return read;
        });
        int peak = IntStream.range(0, counts.size())
                .reduce((best, i) -> counts.flowVph(i) > counts.flowVph(best) + 1e-9 ? i : best)
                .orElseThrow();
        double vehicles = rounded(
                IntStream.range(0, counts.size()).mapToDouble(counts::flowVph).sum() * counts.intervalH());
        double minutes = rounded(60 * counts.intervalH());
        String summary = Json.indented(Text.object(
                "format",
                Version.FORMAT,
                "vehicles",
                vehicles,
                "peak_vph",
                rounded(counts.flowVph(peak)),
                "peak_start",
                counts.start(peak).toString(),
                "interval_min",
                minutes,
                "intervals",
                counts.size(),
                "start",
                counts.start(0).toString(),
                "assumed",
                counts.notes()));
        if (out != null) {
            new ResultFolder(out, List.of(SERIES, SUMMARY), Optional.of(file))
                    .write(
                            Map.of(SUMMARY, text -> text.write(summary), SERIES, text -> {
                                text.write("start,flow_vph,speed_kmh\n");
                                for (int i = 0; i < counts.size(); i++) {
                                    text.write(counts.start(i) + "," + Csv.row(counts.flowVph(i), counts.speedKmh(i)));
                                }
                            }),
                            Map.of());
        }
        if (json) {
            tell("note", counts.notes());
            return summary;
        }
        return counts.notes().stream().map(note -> Text.printable(note) + "\n").collect(Collectors.joining()) + "\n"
                + Text.number(vehicles) + " vehicles in " + counts.size() + " intervals of " + Text.number(minutes)
                + " min from " + counts.start(0) + "\nPeak: " + Text.number(rounded(counts.flowVph(peak)))
                + " veh/h from " + counts.start(peak) + "\n";
    }

    private static double rounded(double value) {
        return Math.rint(1e6 * value) / 1e6;
    }
}
