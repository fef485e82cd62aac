package org.ecovsl.balwr;

import org.ecovsl.api.Road;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Vehicles of a queue, integrated one by one with no use of the theorems. Vehicle n starts n spacings before the sign
 * and begins to accelerate one reaction time, 1 / Q, after the one ahead.
 */
record Platoon(Road road, Acceleration law, double queueKmh, double limitKmh) {
    private static final double STEP_H = 0.005 / 3600;

    double releaseH(double vehicle) {
        return vehicle / road.capacityVph();
    }

    /** Speed, and density from the gap between close neighbours. */
    TrafficState around(double vehicle, double timeH) {
        double gapKm = drive(vehicle - 0.01, timeH)[0] - drive(vehicle + 0.01, timeH)[0];
        return new TrafficState(0.02 / gapKm, drive(vehicle, timeH)[1]);
    }

    double passingH(double vehicle) {
        return new BrentSolver(1e-15).solve(200, timeH -> drive(vehicle, timeH)[0], releaseH(vehicle), 1);
    }

    /** Position and speed, by the midpoint rule. */
    private double[] drive(double vehicle, double timeH) {
        double spacingKm = (queueKmh + road.waveSpeedKmh()) / (road.jamDensityVpk() * road.waveSpeedKmh());
        double now = releaseH(vehicle);
        double position = -vehicle * spacingKm + queueKmh * now;
        double speed = queueKmh;
        while (now < timeH && speed < limitKmh) {
            double stepH = Math.min(STEP_H, timeH - now);
            double gain = 12_960 * law.mps2(speed + 0.5 * stepH * 12_960 * law.mps2(speed)) * stepH;
            double next = Math.min(limitKmh, speed + gain);
            position += 0.5 * (speed + next) * stepH;
            speed = next;
            now += stepH;
        }
        return new double[] {position + speed * (timeH - now), speed};
    }
}
