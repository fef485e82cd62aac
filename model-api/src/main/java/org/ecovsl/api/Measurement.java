package org.ecovsl.api;

import java.util.Arrays;
import java.util.Optional;
import org.ecovsl.api.doubt.RoadBelief;
import org.jspecify.annotations.Nullable;

/**
 * What a controller is told about the road, in terms that no model owns. A reusable buffer. The section of a single
 * sign is measured at the sign. Flows and speeds that nobody measured are NaN.
 */
public final class Measurement {
    private final double[] control;
    private final double[] demandVph;
    private final double[] queueVeh;
    private final double[] flowVph;
    private final double[] speedKmh;
    private final double[] densityVpk;
    private double timeH;
    private double ageH;
    private double densitySd;
    private double[] capTotals = new double[0];
    private Optional<RoadBelief> belief = Optional.empty();
    private @Nullable TrafficModel plantModel;
    private double[] plantState = new double[0];

    /** Starts at time zero with empty queues; everything else is NaN. */
    public Measurement(Layout layout) {
        control = unknown(layout.controls());
        demandVph = unknown(layout.origins());
        queueVeh = new double[layout.origins()];
        flowVph = unknown(layout.sections());
        speedKmh = unknown(layout.sections());
        densityVpk = unknown(layout.sections());
    }

    private static double[] unknown(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** The time since the run began. */
    public double timeH() {
        return timeH;
    }

    /** How long ago the interval ended over which demand was measured: the delay of the detectors. */
    public double ageH() {
        return ageH;
    }

    /** What a sign or meter shows now. */
    public double control(int index) {
        return control[index];
    }

    /** The mean rate of arrivals since the last decision; NaN at the first. */
    public double demandVph(int origin) {
        return demandVph[origin];
    }

    /** The vehicles waiting at an origin. */
    public double queueVeh(int origin) {
        return queueVeh[origin];
    }

    /** The present flow on a section. */
    public double flowVph(int section) {
        return flowVph[section];
    }

    /** The present speed on a section. */
    public double speedKmh(int section) {
        return speedKmh[section];
    }

    /** The present density on a section, all lanes together. */
    public double densityVpk(int section) {
        return densityVpk[section];
    }

    /** The standard deviation of the densities, as a share of them; zero unless they are estimates. */
    public double densitySd() {
        return densitySd;
    }

    /** Sets {@link #densitySd()}. */
    public void setDensitySd(double value) {
        densitySd = value;
    }

    /** Sets {@link #densityVpk(int)}. */
    public void setDensityVpk(int section, double value) {
        densityVpk[section] = value;
    }

    /** Sets {@link #timeH()}. */
    public void setTimeH(double value) {
        timeH = value;
    }

    /** Sets {@link #ageH()}. */
    public void setAgeH(double value) {
        ageH = value;
    }

    /** Sets {@link #control(int)}. */
    public void setControl(int index, double value) {
        control[index] = value;
    }

    /** Sets {@link #demandVph(int)}. */
    public void setDemandVph(int origin, double value) {
        demandVph[origin] = value;
    }

    /** Sets {@link #queueVeh(int)}. */
    public void setQueueVeh(int origin, double value) {
        queueVeh[origin] = value;
    }

    /** Sets {@link #flowVph(int)} and {@link #speedKmh(int)}. */
    public void setTraffic(int section, double flow, double speed) {
        flowVph[section] = flow;
        speedKmh[section] = speed;
    }

    /** How much of each cap the run has used up, in the control problem's order; empty if nobody has counted. */
    public double[] capTotals() {
        return capTotals;
    }

    /** Sets {@link #capTotals()} to an array, which is not copied. */
    public void setCapTotals(double[] totals) {
        capTotals = totals;
    }

    /** What has been learnt of the road so far; nothing unless the scenario doubts it. */
    public Optional<RoadBelief> belief() {
        return belief;
    }

    /** Sets {@link #belief()}. */
    public void setBelief(Optional<RoadBelief> value) {
        belief = value;
    }

    /** Notes that this measurement was taken from a model's state, which is not copied. */
    @Internal
    public void setSource(TrafficModel model, double[] state) {
        plantModel = model;
        plantState = state;
    }

    /**
     * Copies the plant's whole state, if the plant is this very model. A model may keep more than can be measured.
     *
     * @return whether it is
     */
    @SuppressWarnings("ReferenceEquality")
    boolean copySourceState(TrafficModel model, double[] state) {
        if (model == plantModel) {
            System.arraycopy(plantState, 0, state, 0, state.length);
        }
        return model == plantModel;
    }
}
