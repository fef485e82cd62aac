package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ecovsl.reproduce.internal.Reproduction;
import org.ecovsl.reproduce.internal.ReproductionResult;
import org.ecovsl.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reproduce",
        description = "Compute the paper's tables and figures, and set them beside the printed values.")
final class ReproduceCommand extends Subcommand {
    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "The noisy runs in each cell (default: the paper's 10000).")
    int runs = Reproduction.PAPER_RUNS;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same noise (default: 1).")
    long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The results are the same for any number (default: all cores).")
    int threads = Math.min(Study.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to (default: out/reproduce).")
    Path out = Path.of("out", "reproduce");

    @Override
    String execute() throws IOException {
        Reproduction reproduction = new Reproduction(catalogue(), runs, seed, threads);
        reproduction.check(out);
        ReproductionResult result;
        try (ProgressDisplay display = ProgressDisplay.on(err(), "Runs")) {
            result = reproduction.run(display);
        }
        tell("warning", result.warnings());
        tell("warning", result.writeTo(out));
        return json ? result.toJson() : result.toTable() + "Results: " + out + "\n";
    }
}
