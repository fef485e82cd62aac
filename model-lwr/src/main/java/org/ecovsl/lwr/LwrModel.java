package org.ecovsl.lwr;

import jakarta.inject.Inject;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficSink;

/**
 * A point queue at one sign that passes {@code c = kj v w / (v + w)} under the limit v. The state is the queue alone. A
 * limit above the free speed acts as the free speed.
 */
public final class LwrModel implements SignModel {
    /** Demand that exceeds capacity by rounding alone must not start a queue: under BA-LWR that locks in a drop. */
    private static final double ROUNDING = 1 + 1e-9;

    private final double lengthKm;
    private final double freeSpeedKmh;
    private final double waveSpeedKmh;
    /** kj w, where the congested branch of the fundamental diagram meets the flow axis. */
    private final double interceptVph;

    /** Models the given road. */
    @Inject
    public LwrModel(Road road) {
        lengthKm = road.lengthKm();
        freeSpeedKmh = road.freeSpeedKmh();
        waveSpeedKmh = road.waveSpeedKmh();
        interceptVph = road.jamDensityVpk() * waveSpeedKmh;
    }

    @Override
    public double[] initialState(double[] control) {
        return new double[1];
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        double speed = speedKmh(control[0]);
        double queue = state[0];
        double passed = demandVph[0] * stepH;
        double queuedH = 0;
        // The test is d > c, multiplied out so that free flow needs no division.
        if (queue > 0 || demandVph[0] * (speed + waveSpeedKmh) > ROUNDING * interceptVph * speed) {
            double growthVph = demandVph[0] - capacityVph(speed, NO_DROP);
            double left = queue + growthVph * stepH;
            if (left > 0) {
                queuedH = (queue + left) * 0.5 * stepH;
            } else {
                left = 0;
                queuedH = queue > 0 ? -0.5 * queue * queue / growthVph : 0;
            }
            passed += queue - left;
            state[0] = left;
        }
        sink.queued(0, queuedH);
        sink.entered(0, passed);
        sink.drove(0, passed * lengthKm / speed, speed);
    }

    /** Without a queue the flow is the measured demand, up to capacity; it is NaN until demand has been measured. */
    @Override
    public void measure(double[] state, Measurement measurement) {
        double speed = speedKmh(measurement.control(0));
        double capacity = capacityVph(speed, NO_DROP);
        measurement.setQueueVeh(0, state[0]);
        measurement.setTraffic(0, state[0] > 0 ? capacity : Math.min(measurement.demandVph(0), capacity), speed);
    }

    @Override
    public double capacityVph(double limitKmh, double lowestKmh) {
        double speed = speedKmh(limitKmh);
        return interceptVph * speed / (speed + waveSpeedKmh);
    }

    @Override
    public double capacitySlope(double limitKmh, double lowestKmh) {
        double sum = limitKmh + waveSpeedKmh;
        return limitKmh > freeSpeedKmh ? 0 : interceptVph * waveSpeedKmh / (sum * sum);
    }

    @Override
    public double capacityCurvature(double limitKmh, double lowestKmh) {
        double sum = limitKmh + waveSpeedKmh;
        return limitKmh > freeSpeedKmh ? 0 : -2 * interceptVph * waveSpeedKmh / (sum * sum * sum);
    }

    @Override
    public double limitForCapacityKmh(double flowVph, double lowestKmh) {
        return flowVph >= interceptVph ? Double.POSITIVE_INFINITY : waveSpeedKmh * flowVph / (interceptVph - flowVph);
    }

    @Override
    public double maxRiseKmhPerH(double limitKmh) {
        return limitKmh * limitKmh / lengthKm;
    }

    @Override
    public double maxRiseSlope(double limitKmh) {
        return 2 * limitKmh / lengthKm;
    }

    private double speedKmh(double limitKmh) {
        return limitKmh > freeSpeedKmh ? freeSpeedKmh : limitKmh;
    }
}
