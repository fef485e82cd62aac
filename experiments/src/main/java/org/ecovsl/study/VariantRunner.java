package org.ecovsl.study;

import org.ecovsl.api.InputException;
import org.ecovsl.api.PlantException;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Runner;
import org.jspecify.annotations.Nullable;

/** Makes the runs of one variant on one thread. */
final class VariantRunner implements AutoCloseable {
    private final int variant;
    private final Experiment experiment;
    private final Noise noise;
    private @Nullable Runner runner;

    VariantRunner(int variant, Experiment experiment, Noise noise) {
        this.variant = variant;
        this.experiment = experiment;
        this.noise = noise;
    }

    Finished run(int index) {
        if (index == Finished.UNCONTROLLED) {
            try (Runner baseline = experiment.newBaselineRunner()) {
                return Finished.of(variant, index, baseline.run(Noise.NONE, 0));
            }
        }
        if (runner == null) {
            runner = experiment.newRunner();
        }
        return Finished.of(
                variant, index, index == Finished.BASE ? runner.run(Noise.NONE, 0) : runner.run(noise, index));
    }

    /** A run's failure, with the run's name. */
    static RuntimeException named(String run, RuntimeException cause) {
        if (cause instanceof InputException input) {
            return new InputException(input.problems().stream()
                    .map(problem -> run + ": " + problem)
                    .toList());
        }
        return cause instanceof PlantException
                ? new PlantException(run + ": " + cause.getMessage(), cause)
                : new IllegalStateException(run + " failed: " + cause, cause);
    }

    @Override
    public void close() {
        if (runner != null) {
            runner.close();
        }
    }
}
