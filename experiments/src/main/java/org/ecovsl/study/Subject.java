package org.ecovsl.study;

import java.util.Map;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;

/**
 * The assembled scenario of one cell.
 *
 * @param noisy for its noisy runs
 * @param noiseFree the same without draws of capacity, which a run's noise cannot switch off
 */
record Subject(Experiment noisy, Experiment noiseFree) {
    private static final String CAPACITY_SD = "capacity_sd";

    static Subject of(Experiment experiment, Catalogue catalogue) {
        return new Subject(
                experiment,
                capacityDraws(experiment).isEmpty()
                        ? experiment
                        : Experiment.of(experiment.scenario().with("noise." + CAPACITY_SD, 0), catalogue));
    }

    /** The key of the block {@code noise} by which capacity is drawn; nothing where it is not. */
    static Map<String, Object> capacityDraws(Experiment experiment) {
        return experiment.resolvedTree().get("noise") instanceof Map<?, ?> noise
                        && noise.get(CAPACITY_SD) instanceof Number deviation
                        && deviation.doubleValue() > 0
                ? Map.of(CAPACITY_SD, deviation)
                : Map.of();
    }
}
