package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ecovsl.calibration.CalibratedScenario;
import org.ecovsl.calibration.Calibration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = {
            "Fit a road to a detector file's flows and speeds, and write a scenario for it.",
            "Results go to --out; by default to out/NAME-calibration."
        },
        modelTransformer = DetectorCommand.ReaderOptions.class)
final class CalibrateCommand extends DetectorCommand {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a dotted key of the scenario that is written. Repeatable.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    @Nullable
    Path out;

    @Override
    String execute() throws IOException {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.\\w+)?(\\.gz)?$", "");
        Path folder = out != null ? out : Path.of("out", name + "-calibration");
        Calibration fit = withCounts(Calibration::new);
        tell("note", fit.counts().notes());
        tell("warning", fit.warnings());
        Map<String, Object> demand = options();
        demand.put("file", file.toString());
        CalibratedScenario result = new CalibratedScenario(fit, name, demand, assignments, catalogue());
        tell("warning", result.writeTo(folder));
        return json ? result.toJson() : result.toTable() + "\nScenario: " + folder.resolve("scenario.yaml") + "\n";
    }
}
