package org.ecovsl.control.internal;

import org.ecovsl.api.Measurement;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficSink;

/** A single-sign model whose drivers keep to a fixed multiple of the limit, and not to the limit itself. */
public final class NonCompliantModel implements SignModel {
    private final SignModel model;
    private final double share;

    /**
     * Wraps a model whose drivers comply.
     *
     * @param nonCompliance the share by which drivers exceed a limit; above -1
     */
    public NonCompliantModel(SignModel model, double nonCompliance) {
        this.model = model;
        share = 1 + nonCompliance;
    }

    @Override
    public double drivenShare() {
        return share * model.drivenShare();
    }

    @Override
    public double[] initialState(double[] control) {
        return model.initialState(new double[] {share * control[0]});
    }

    @Override
    public double maxStepH() {
        return model.maxStepH();
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        model.step(state, new double[] {share * control[0]}, demandVph, stepH, sink);
    }

    @Override
    public boolean isDrained(double[] state) {
        return model.isDrained(state);
    }

    @Override
    public void measure(double[] state, Measurement measurement) {
        asDriven(measurement, () -> model.measure(state, measurement));
    }

    @Override
    public void restore(Measurement measurement, double[] state) {
        asDriven(measurement, () -> model.restore(measurement, state));
    }

    private void asDriven(Measurement measurement, Runnable call) {
        double shownKmh = measurement.control(0);
        measurement.setControl(0, share * shownKmh);
        call.run();
        measurement.setControl(0, shownKmh);
    }

    @Override
    public double capacityVph(double limitKmh, double lowestKmh) {
        return model.capacityVph(share * limitKmh, share * lowestKmh);
    }

    @Override
    public double capacitySlope(double limitKmh, double lowestKmh) {
        return share * model.capacitySlope(share * limitKmh, share * lowestKmh);
    }

    @Override
    public double capacityCurvature(double limitKmh, double lowestKmh) {
        return share * share * model.capacityCurvature(share * limitKmh, share * lowestKmh);
    }

    @Override
    public double limitForCapacityKmh(double flowVph, double lowestKmh) {
        return model.limitForCapacityKmh(flowVph, share * lowestKmh) / share;
    }

    @Override
    public double maxRiseKmhPerH(double limitKmh) {
        return model.maxRiseKmhPerH(share * limitKmh) / share;
    }

    @Override
    public double maxRiseSlope(double limitKmh) {
        return model.maxRiseSlope(share * limitKmh);
    }

    @Override
    public boolean hasCapacityDrop() {
        return model.hasCapacityDrop();
    }

    @Override
    public double lowestLimitKmh(double[] state) {
        return model.lowestLimitKmh(state) / share;
    }

    @Override
    public double reachableSpeedKmh(double[] state, double withinH) {
        return model.reachableSpeedKmh(state, withinH) / share;
    }
}
