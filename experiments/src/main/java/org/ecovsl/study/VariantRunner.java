package org.ecovsl.study;

import java.util.EnumMap;
import java.util.Map;
import org.ecovsl.api.InputException;
import org.ecovsl.api.PlantException;
import org.ecovsl.control.Noise;
import org.ecovsl.control.Outcome;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Runner;

/** Makes the runs of one variant on one thread. */
final class VariantRunner implements AutoCloseable {
    private final int variant;
    private final Subject subject;
    private final Noise noise;
    private final RegretReference reference;
    private final Map<Role, Runner> runners = new EnumMap<>(Role.class);

    /** Who controls a noisy run. */
    private enum Role {
        CONTROLLED,
        INFORMED,
        UNCONTROLLED
    }

    VariantRunner(int variant, Subject subject, Noise noise, RegretReference reference) {
        this.variant = variant;
        this.subject = subject;
        this.noise = noise;
        this.reference = reference;
    }

    Finished run(int index) {
        if (index < 0) {
            return Finished.of(variant, index, withoutNoise(index));
        }
        Finished run = Finished.of(variant, index, runner(Role.CONTROLLED).run(noise, index));
        return reference == RegretReference.INFORMED
                ? run.beside(
                        runner(Role.INFORMED).run(noise, index),
                        runner(Role.UNCONTROLLED).run(noise, index))
                : run;
    }

    private Outcome withoutNoise(int index) {
        Experiment experiment = subject.noiseFree();
        if (index == Finished.BASE && experiment.equals(subject.noisy())) {
            return runner(Role.CONTROLLED).run(Noise.NONE, 0);
        }
        try (Runner once = index == Finished.BASE ? experiment.newRunner() : experiment.newBaselineRunner()) {
            return once.run(Noise.NONE, 0);
        }
    }

    private Runner runner(Role role) {
        return runners.computeIfAbsent(role, missing -> switch (missing) {
            case CONTROLLED -> subject.noisy().newRunner();
            case INFORMED -> subject.noisy().newInformedRunner();
            case UNCONTROLLED -> subject.noisy().newBaselineRunner();
        });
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
        runners.values().forEach(Runner::close);
    }
}
