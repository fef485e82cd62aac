package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import org.ecovsl.control.Outcome;

/** The objectives of one run under a scenario's controller, under the same told the truth, and without control. */
record Regret(double controlled, double informed, double uncontrolled) {
    static Regret of(Experiment experiment) {
        return new Regret(
                objective(experiment, experiment.newRunner()),
                objective(experiment, experiment.newInformedRunner()),
                objective(experiment, experiment.newBaselineRunner()));
    }

    private static double objective(Experiment experiment, Runner runner) {
        try (runner) {
            Outcome outcome = runner.run(experiment.noise(), 0);
            assertThat(outcome.solves().failed()).isZero();
            return outcome.objective();
        }
    }

    double share() {
        return controlled / informed - 1;
    }

    double gainKept() {
        return (uncontrolled - controlled) / (uncontrolled - informed);
    }
}
