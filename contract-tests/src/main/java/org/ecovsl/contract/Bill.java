package org.ecovsl.contract;

import java.util.HashMap;
import java.util.Map;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.TrafficSink;

/** Adds up a model's reports, checks that they are possible, and prices them by a curve in the speed. */
final class Bill implements TrafficSink, DifferentiableModel.Prices {
    private static final double ROUNDING = -1e-9;

    double enteredVeh;
    double queuedH;
    double drivenKm;
    double price;

    /** The vehicle-km of each section that has been reported. */
    final Map<Integer, Double> sectionKm = new HashMap<>();

    @Override
    public void queued(int origin, double vehicleHours) {
        require(vehicleHours, "the hours in a queue");
        queuedH += vehicleHours;
        price += vehicleHours * perQueueHour();
    }

    @Override
    public void entered(int origin, double vehicles) {
        require(vehicles, "the vehicles that entered");
        enteredVeh += vehicles;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        require(vehicleHours, "the hours driven");
        require(speedKmh, "the speed");
        drivenKm += vehicleHours * speedKmh;
        sectionKm.merge(section, vehicleHours * speedKmh, Double::sum);
        price += vehicleHours * perHour(speedKmh);
    }

    private static void require(double value, String what) {
        if (!(value >= ROUNDING && Double.isFinite(value))) {
            throw new AssertionError("The model reported " + value + " as " + what
                    + ". Reports must be finite and not negative. The usual causes are dividing by the density"
                    + " of an empty cell, and letting more vehicles leave than there are.");
        }
    }

    @Override
    public double perQueueHour() {
        return 1.3;
    }

    @Override
    public double perHour(double speedKmh) {
        return 1 + 1e-4 * speedKmh * speedKmh;
    }

    @Override
    public double perHourSlope(double speedKmh) {
        return 2e-4 * speedKmh;
    }
}
