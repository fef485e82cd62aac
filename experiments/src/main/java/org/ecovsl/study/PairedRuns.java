package org.ecovsl.study;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cell's runs beside the same runs, with the same noise and draws, under the informed controller and without control.
 * A run's index starts at 0.
 */
public final class PairedRuns {
    /** Objectives closer than this share differ by rounding alone. */
    private static final double ROUNDING = 1e-9;

    private final Tally tally;

    PairedRuns(Tally tally) {
        this.tally = tally;
    }

    /** One run's objective under the controller that is told the truth. */
    public double informedObjective(int index) {
        return tally.informedObjectives[index];
    }

    /** One run's objective without control. */
    public double uncontrolledObjective(int index) {
        return tally.uncontrolledObjectives[index];
    }

    /** Whether a run's objective exceeds that without control by more than rounding, a relative 1e-9. */
    public boolean isWorseThanNoControl(int index) {
        double uncontrolled = uncontrolledObjective(index);
        return tally.objectives[index] - uncontrolled > ROUNDING * Math.abs(uncontrolled);
    }

    /** The number of runs that end worse than without control. */
    public int worseRuns() {
        return (int) IntStream.range(0, tally.objectives.length)
                .filter(this::isWorseThanNoControl)
                .count();
    }

    /** Their share of all runs, with the interval of Clopper and Pearson. */
    public Interval worseShare() {
        return Interval.ofShare(worseRuns(), tally.objectives.length);
    }

    /** The mean objective under the scenario's controller. */
    public double meanObjective() {
        return mean(tally.objectives);
    }

    /** The mean objective under the controller that is told the truth. */
    public double meanInformedObjective() {
        return mean(tally.informedObjectives);
    }

    /** The mean objective without control. */
    public double meanUncontrolledObjective() {
        return mean(tally.uncontrolledObjectives);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
