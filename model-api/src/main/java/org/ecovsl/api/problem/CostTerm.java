package org.ecovsl.api.problem;

/**
 * A further part of the cost, summed over the time steps of a run or a plan. Its unit is that of the objective times
 * vehicles: at an emission weight of 0, vehicle-hours. A term is shared between threads, so it keeps no state.
 */
public interface CostTerm {
    /** What one step adds. A rate must be multiplied by {@link TrafficStep#stepH()}. */
    double amount(TrafficStep step);

    /**
     * Adds {@code weight} times the derivatives of {@link #amount} to {@code slopes}. The default takes central
     * differences, with four calls of {@code amount} for each section, so writing this makes a solver much faster.
     */
    default void addSlopes(TrafficStep step, double weight, Slopes slopes) {
        addDifferences(step, step.control, weight, slopes.byControl());
        addDifferences(step, step.queuedH, weight, slopes.byQueuedH());
        addDifferences(step, step.vehicleHours, weight, slopes.byVehicleHours());
        addDifferences(step, step.speedKmh, weight, slopes.bySpeed());
    }

    /** {@code values} is one of the step's own arrays, and is put back as it was. No value is taken below zero. */
    private void addDifferences(TrafficStep step, double[] values, double weight, double[] slopes) {
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            double above = value + 1e-6 * (value + 1e-3);
            double below = Math.max(0, 2 * value - above);
            values[i] = above;
            double rise = amount(step);
            values[i] = below;
            rise -= amount(step);
            values[i] = value;
            slopes[i] += weight * rise / (above - below);
        }
    }
}
