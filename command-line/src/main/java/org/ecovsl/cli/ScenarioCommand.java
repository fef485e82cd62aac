package org.ecovsl.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works on a scenario. */
abstract class ScenarioCommand extends Subcommand {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a dotted key with a YAML value. Repeatable.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    @Nullable
    Path out;

    /** Applies {@code --set}, and notes those that have no effect. */
    Scenario overridden(Scenario given) {
        Overrides overrides = new Overrides(given, assignments);
        addLastWords(overrides);
        tell("note", overrides.notes());
        return overrides.scenario();
    }

    /** Adds the command's other options that set a key of the scenario. */
    void addLastWords(Overrides overrides) {}

    /** Applies {@code --set}, and reports the problems of the scenario and of a further check together. */
    Experiment experiment(Scenario given, Runnable check) {
        Scenario scenario = overridden(given);
        List<String> others = List.of();
        try {
            check.run();
        } catch (InputException e) {
            others = e.problems();
        }
        Experiment experiment;
        try {
            experiment = Experiment.of(scenario, catalogue());
        } catch (InputException e) {
            throw new InputException(
                    Stream.concat(e.problems().stream(), others.stream()).toList());
        }
        if (!others.isEmpty()) {
            throw new InputException(others);
        }
        tell("note", experiment.notes());
        return experiment;
    }
}
