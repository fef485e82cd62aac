package org.ecovsl.benchmarks;

import org.ecovsl.api.TrafficSink;

/** A sink that adds up what it is told, so that a model's work cannot be optimised away. */
final class Tally implements TrafficSink {
    double total;

    @Override
    public void queued(int origin, double vehicleHours) {
        total += vehicleHours;
    }

    @Override
    public void entered(int origin, double vehicles) {
        total += vehicles;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        total += vehicleHours * speedKmh;
    }
}
