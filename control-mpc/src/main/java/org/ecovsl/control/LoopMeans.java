package org.ecovsl.control;

import java.util.Arrays;
import org.ecovsl.api.Measurement;

/** Averages measurements over time as loops do: flow and density add up, and speed is their quotient. */
final class LoopMeans {
    private final double[] vehicles;
    private final double[] hoursPerKm;
    private double hours;

    LoopMeans(int sections) {
        vehicles = new double[sections];
        hoursPerKm = new double[sections];
    }

    void add(Measurement now, double stepH) {
        for (int section = 0; section < vehicles.length; section++) {
            double flowVph = now.flowVph(section);
            double densityVpk = now.densityVpk(section);
            vehicles[section] += stepH * flowVph;
            hoursPerKm[section] += stepH
                    * (densityVpk >= 0
                            ? densityVpk
                            : flowVph > 0 && now.speedKmh(section) > 0 ? flowVph / now.speedKmh(section) : 0);
        }
        hours += stepH;
    }

    double flowVph(int section) {
        return vehicles[section] / hours;
    }

    double densityVpk(int section) {
        return hoursPerKm[section] / hours;
    }

    /** NaN if nothing passed. */
    double speedKmh(int section) {
        return vehicles[section] > 0 && hoursPerKm[section] > 0 ? vehicles[section] / hoursPerKm[section] : Double.NaN;
    }

    void clear() {
        Arrays.fill(vehicles, 0);
        Arrays.fill(hoursPerKm, 0);
        hours = 0;
    }
}
