package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ecovsl.study.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the shards of a study, and write its results.")
final class MergeCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folder of each shard, in any order.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to (default: out/merged).")
    Path out = Path.of("out", "merged");

    @Override
    String execute() throws IOException {
        StudyResult result = StudyResult.merge(folders, out);
        tell("warning", result.warnings());
        tell("warning", result.writeTo(out));
        return json ? result.toJson() : result.toTable() + "Results: " + out + "\n";
    }
}
