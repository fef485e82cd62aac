package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.scenario.internal.Findings;
import org.ecovsl.study.RegretReference;
import org.ecovsl.study.Shard;
import org.ecovsl.study.ShardResult;
import org.ecovsl.study.Study;
import org.ecovsl.study.StudyResult;
import org.ecovsl.study.internal.Cluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "robustness",
        description = {
            "Measure regret under noisy demand or on an uncertain road, with an ANOVA over the varied keys.",
            "Runs are saved as they end, and the same command resumes.",
            "Results go to --out; by default to out/NAME-robustness, or for a shard out/NAME-robustness-I-of-N."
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

    @Option(
            names = "--regret",
            paramLabel = "REFERENCE",
            description =
                    "Measure against `informed`, the controller told the truth, or `noise-free`, the run without noise"
                            + " (default: informed if any road is uncertain).")
    @Nullable
    String regret;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Make only the I-th of N parts, from 1; `merge` joins them.")
    @Nullable
    String shard;

    @Option(
            names = "--spark",
            paramLabel = "URL",
            description = "Run on this master of Apache Spark 4.0 or later, such as spark://host:7077.")
    @Nullable
    String spark;

    @Option(names = "--restart", description = "Discard the runs that --out has, instead of resuming.")
    boolean restart;

    private boolean begun;

    @Override
    String execute() throws IOException {
        Scenario scenario = overridden(Scenario.load(file));

        Findings findings = new Findings();
        Study study = study(scenario, findings);
        Optional<Shard> part = Optional.ofNullable(shard)
                .flatMap(text -> findings.attempt(() -> Shard.parse(text)))
                .filter(own -> own.count() > 1);
        Path folder = out != null
                ? out
                : Path.of(
                        "out",
                        scenario.label() + "-robustness"
                                + part.map(own -> "-" + own.number() + "-of-" + own.count())
                                        .orElse(""));
        Optional.ofNullable(spark)
                .ifPresent(url -> findings.attempt(() -> {
                    Cluster.installed().check(url);
                    return url;
                }));
        Optional<List<String>> notes = findings.attempt(study::check);
        findings.attempt(() -> {
            StudyResult.checkFolder(folder, scenario);
            return folder;
        });
        findings.throwIfAnyProblem();
        tell("note", notes.orElseThrow());
        StudyResult result;
        try (ProgressDisplay display = ProgressDisplay.on(err(), "Runs")) {
            Study shown = study.withProgress((finished, total) -> {
                if (!begun && finished > 0) {
                    tell("note", List.of("resuming: " + finished + " of " + total + " runs are finished."));
                }
                begun = true;
                display.update(finished, total);
            });
            if (part.isPresent()) {
                ShardResult own = shown.run(folder, part.get());
                own.writeTo(folder);
                return json
                        ? own.toJson()
                        : "Shard " + part.get() + " is finished. `ecovsl merge` joins all shards.\nResults: " + folder
                                + "\n";
            }
            result = shown.run(folder);
        }
        tell("warning", result.warnings());
        tell("warning", result.writeTo(folder));
        return json ? result.toJson() : result.toTable() + "Results: " + folder + "\n";
    }

    @Override
    void addLastWords(Overrides overrides) {
        super.addLastWords(overrides);
        if (seed != null) {
            overrides.then("--seed", "noise.seed", List.of(seed));
        }
    }

    private Study study(Scenario scenario, Findings findings) {
        Study study = Study.of(variants(scenario), catalogue());
        study = runs != null ? study.withRuns(runs) : study;
        study = seed != null ? study.withSeed(seed) : study;
        study = Optional.ofNullable(regret)
                .flatMap(text -> findings.attempt(() -> RegretReference.parse(text)))
                .map(study::withRegretReference)
                .orElse(study);
        study = spark != null ? study.withSpark(spark) : study;
        study = restart ? study.withRestart() : study;
        return threads != null ? study.withThreads(threads) : study;
    }
}
