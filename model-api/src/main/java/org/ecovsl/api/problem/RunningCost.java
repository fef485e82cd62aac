package org.ecovsl.api.problem;

import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.TrafficSink;

/**
 * Prices a model's reports as they come, and answers its adjoint's questions about those prices.
 *
 * <p>A search asks for millions of prices, so {@link CostFunction#perHour} is tabulated. Between the samples runs a
 * quadratic B-spline, which has a continuous slope even where an emission curve has a corner. It departs from a smooth
 * curve g by {@code g'' h² / 8}, where h is the samples' spacing: about one part in a million.
 */
final class RunningCost implements TrafficSink, DifferentiableModel.Prices {
    private static final double SAMPLES_PER_KMH = 8;
    private static final int SAMPLES = (int) (320 * SAMPLES_PER_KMH);

    private final double perQueueHour;
    /** Around each sample, the spline is {@code c0 + c1 t + c2 t²}, with t from -1/2 to 1/2. */
    private final double[] coefficients = new double[3 * SAMPLES];

    /** What the added terms and caps contribute to the prices of the step that is being differentiated. */
    final Slopes added;
    /** The cost of the reports so far. */
    double total;
    /** The hours in those reports, in queues and on the road. */
    double hours;

    RunningCost(CostFunction cost, Layout layout) {
        perQueueHour = cost.perQueueHour();
        added = new Slopes(layout);
        double before = cost.perHour(0);
        double here = before;
        for (int i = 0; i < SAMPLES; i++) {
            double after = cost.perHour((i + 1) / SAMPLES_PER_KMH);
            double bend = before - 2 * here + after;
            coefficients[3 * i] = here + bend / 8;
            coefficients[3 * i + 1] = (after - before) / 2;
            coefficients[3 * i + 2] = bend / 2;
            before = here;
            here = after;
        }
    }

    private static int nearestSample(double speedKmh) {
        return Math.max(0, Math.min(SAMPLES - 1, (int) (speedKmh * SAMPLES_PER_KMH + 0.5)));
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        total += vehicleHours * perQueueHour;
        hours += vehicleHours;
    }

    @Override
    public void entered(int origin, double vehicles) {}

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        total += vehicleHours * perHour(speedKmh);
        hours += vehicleHours;
    }

    @Override
    public double perQueueHour() {
        return perQueueHour;
    }

    @Override
    public double perHour(double speedKmh) {
        int sample = nearestSample(speedKmh);
        double t = speedKmh * SAMPLES_PER_KMH - sample;
        return coefficients[3 * sample] + t * (coefficients[3 * sample + 1] + t * coefficients[3 * sample + 2]);
    }

    @Override
    public double perHourSlope(double speedKmh) {
        int sample = nearestSample(speedKmh);
        double t = speedKmh * SAMPLES_PER_KMH - sample;
        return SAMPLES_PER_KMH * (coefficients[3 * sample + 1] + 2 * t * coefficients[3 * sample + 2]);
    }

    @Override
    public double byQueueHours(int origin) {
        return perQueueHour + added.byQueuedH()[origin];
    }

    @Override
    public double byHours(int section, double speedKmh) {
        return perHour(speedKmh) + added.byVehicleHours()[section];
    }

    @Override
    public double bySpeed(int section, double vehicleHours, double speedKmh) {
        return vehicleHours * perHourSlope(speedKmh) + added.bySpeed()[section];
    }
}
