package org.ecovsl.contract;

import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficSink;

/** The textbook queue on {@link Fixtures#ROAD}, kept apart from the models that ecovsl ships. */
final class PointQueue implements SignModel {
    private static final double WAVE_KMH = Fixtures.ROAD.waveSpeedKmh();
    private static final double TOP_VPH = Fixtures.ROAD.jamDensityVpk() * WAVE_KMH;
    private static final double LENGTH_KM = Fixtures.ROAD.lengthKm();

    @Override
    public double[] initialState(double[] control) {
        return new double[1];
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        double presentVeh = state[0] + stepH * demandVph[0];
        double passedVeh = Math.min(presentVeh, stepH * capacityVph(control[0], NO_DROP));
        sink.queued(0, stepH * (state[0] + presentVeh - passedVeh) / 2);
        sink.entered(0, passedVeh);
        sink.drove(0, passedVeh * LENGTH_KM / control[0], control[0]);
        state[0] = presentVeh - passedVeh;
    }

    @Override
    public double capacityVph(double limitKmh, double lowestKmh) {
        return TOP_VPH * limitKmh / (limitKmh + WAVE_KMH);
    }

    @Override
    public double capacitySlope(double limitKmh, double lowestKmh) {
        return TOP_VPH * WAVE_KMH / Math.pow(limitKmh + WAVE_KMH, 2);
    }

    @Override
    public double capacityCurvature(double limitKmh, double lowestKmh) {
        return -2 * TOP_VPH * WAVE_KMH / Math.pow(limitKmh + WAVE_KMH, 3);
    }

    @Override
    public double limitForCapacityKmh(double flowVph, double lowestKmh) {
        return flowVph < TOP_VPH ? WAVE_KMH * flowVph / (TOP_VPH - flowVph) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double maxRiseKmhPerH(double limitKmh) {
        return limitKmh * limitKmh / LENGTH_KM;
    }

    @Override
    public double maxRiseSlope(double limitKmh) {
        return 2 * limitKmh / LENGTH_KM;
    }
}
