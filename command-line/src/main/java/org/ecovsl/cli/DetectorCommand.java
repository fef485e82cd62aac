package org.ecovsl.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.detector.Counts;
import org.ecovsl.detector.DetectorFile;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a detector file. Each key of a scenario's {@code demand} block is an option here. */
abstract class DetectorCommand extends Subcommand {
    private static final String WHERE = "where";

    @Parameters(paramLabel = "FILE", description = "A detector file.")
    Path file = Path.of("");

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Keep the rows with this value. Repeatable.")
    Map<String, String> where = new LinkedHashMap<>();

    /** Adds the options from the reader's own declarations. */
    static final class ReaderOptions implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            DetectorFile.OPTIONS.stream()
                    .filter(key -> !key.key().equals(WHERE) && command.findOption(flag(key.key())) == null)
                    .forEach(key -> command.addOption(OptionSpec.builder(flag(key.key()))
                            .type(String.class)
                            .paramLabel("VALUE")
                            .description(key.description() + " (" + key.allowed() + ").")
                            .build()));
            return command;
        }
    }

    private static String flag(String key) {
        return "--" + key.replace('_', '-');
    }

    /** The options that were given, under their keys in a scenario. */
    Map<String, Object> options() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> key : DetectorFile.OPTIONS) {
            Object given =
                    Objects.requireNonNull(spec).findOption(flag(key.key())).getValue();
            if (given instanceof String text) {
                values.put(
                        key.key(),
                        key.allowed().startsWith("a number") && text.matches("-?\\d+(\\.\\d+)?")
                                ? (Object) Double.valueOf(text)
                                : text);
            }
        }
        if (!where.isEmpty()) {
            values.put(WHERE, where);
        }
        return values;
    }

    /** Works on the file's counts, and words any problem in this command's own options. */
    <T> T withCounts(Function<Counts, T> job) {
        return withCounts(Map.of(), job);
    }

    /** The same, for the rows that also have some further values. */
    <T> T withCounts(Map<String, String> further, Function<Counts, T> job) {
        Map<String, Object> values = options();
        Map<String, String> filters = new LinkedHashMap<>(where);
        filters.putAll(further);
        values.put(WHERE, filters);
        try {
            return job.apply(DetectorFile.read(file, new Settings(values)));
        } catch (InputException e) {
            throw new InputException(
                    e.problems().stream().map(DetectorCommand::inFlags).toList());
        }
    }

    private static String inFlags(String problem) {
        String text = problem;
        for (Parameter<?> key : DetectorFile.OPTIONS) {
            text = text.replaceAll(
                    key.key().contains("_") ? "(?<![\\w'])" + key.key() + "\\b" : "^" + key.key() + "(?=:)",
                    flag(key.key()));
        }
        return text;
    }
}
