package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.experiments.internal.Findings;
import org.ecovsl.study.Study;
import org.ecovsl.study.StudyResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "robustness",
        description = {
            "Measure regret under noisy demand, with an ANOVA over the varied keys.",
            "Results go to --out; by default to out/NAME-robustness."
        })
final class RobustnessCommand extends GridCommand {
    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "The noisy runs for each combination of values (default: 1000).")
    @Nullable
    Integer runs;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same seed gives the same study (default: noise.seed).")
    @Nullable
    Long seed;

    @Override
    String execute() throws IOException {
        Scenario scenario = overridden(Scenario.load(file));
        Path folder = out != null ? out : Path.of("out", scenario.label() + "-robustness");
        Study study = study(scenario);
        Findings findings = new Findings();
        Optional<List<String>> notes = findings.attempt(study::check);
        findings.attempt(() -> {
            StudyResult.checkFolder(folder, scenario);
            return folder;
        });
        findings.throwIfAnyProblem();
        tell("note", notes.orElseThrow());
        StudyResult result;
        try (ProgressDisplay display = ProgressDisplay.on(err(), "Runs")) {
            result = study.withProgress(display).run();
        }
        tell("warning", result.warnings());
        tell("warning", result.writeTo(folder));
        return json ? result.toJson() : result.toTable() + "Results: " + folder + "\n";
    }

    private Study study(Scenario scenario) {
        Study study = Study.of(variants(scenario), catalogue());
        study = runs != null ? study.withRuns(runs) : study;
        study = seed != null ? study.withSeed(seed) : study;
        return threads != null ? study.withThreads(threads) : study;
    }
}
