package org.ecovsl.control.internal.sensing;

import java.util.Arrays;
import org.ecovsl.api.Measurement;

/** Averages measurements over time as loops do: flow and density add up, and speed is their quotient. */
public final class LoopMeans {
    private final double[] vehicles;
    private final double[] hoursPerKm;
    private double hours;

    public LoopMeans(int sections) {
        vehicles = new double[sections];
        hoursPerKm = new double[sections];
    }

    public void add(Measurement now, double stepH) {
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

    public double flowVph(int section) {
        return vehicles[section] / hours;
    }

    public double densityVpk(int section) {
        return hoursPerKm[section] / hours;
    }

    /** NaN if nothing passed. */
    public double speedKmh(int section) {
        return vehicles[section] > 0 && hoursPerKm[section] > 0 ? vehicles[section] / hoursPerKm[section] : Double.NaN;
    }

    public void clear() {
        Arrays.fill(vehicles, 0);
        Arrays.fill(hoursPerKm, 0);
        hours = 0;
    }
}
