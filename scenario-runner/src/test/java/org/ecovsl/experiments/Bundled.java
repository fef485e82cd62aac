package org.ecovsl.experiments;

import java.nio.file.Path;
import org.ecovsl.control.Outcome;

/** The scenarios that are shipped. */
final class Bundled {
    private Bundled() {}

    static Scenario scenario(String name) {
        return Scenario.load(Path.of(System.getProperty("ecovsl.root"), "scenarios", name + ".yaml"));
    }

    static Outcome run(Scenario scenario) {
        return Experiment.of(scenario).runControlled(sample -> {});
    }
}
