package org.ecovsl.api;

import java.util.Arrays;

/** One optimal control problem: where the road stands, and the demand to come. A reusable buffer of live arrays. */
public final class Horizon {
    private final double stepH;
    private final double[] state;
    private final double[] control;
    private final double[] heldH;
    private final double[][] demandVph;
    private final double[][] burstVph;
    private double startH;
    private double headWaitH;
    private double speedRatio = 1;

    /** Starts at time zero, in the model's initial state without control, with no demand. */
    public Horizon(TrafficModel model, ControlSetup setup, int steps) {
        stepH = setup.stepH();
        control = setup.uncontrolled(model.layout());
        state = model.initialState(control);
        heldH = new double[model.layout().signs()];
        Arrays.fill(heldH, Double.POSITIVE_INFINITY);
        demandVph = new double[model.layout().origins()][steps];
        burstVph = new double[model.layout().origins()][steps];
    }

    /** The number of control steps. */
    public int steps() {
        return demandVph[0].length;
    }

    /** The length of a control step. */
    public double stepH() {
        return stepH;
    }

    /** The time at which the first step begins. */
    public double startH() {
        return startH;
    }

    /** How long the first vehicle in the mainline queue has waited. */
    public double headWaitH() {
        return headWaitH;
    }

    /** How fast traffic behind a single sign is seen to run, as a multiple of the speed that the model gives. */
    public double speedRatio() {
        return speedRatio;
    }

    /** Sets {@link #speedRatio()}. */
    public void setSpeedRatio(double value) {
        speedRatio = value;
    }

    /** The model's state at the start. */
    public double[] state() {
        return state;
    }

    /** What signs and meters show at the start. */
    public double[] control() {
        return control;
    }

    /** How long each sign has shown its limit; kept up to date only under {@link SignRules}. */
    public double[] heldH() {
        return heldH;
    }

    /** The mean demand of each step. */
    public double[] demandVph(int origin) {
        return demandVph[origin];
    }

    /**
     * The flow that each step must be able to pass if its limit is to rise without a queue. It exceeds the mean where
     * demand jumps inside a step, or where the controller wants spare capacity; lower values have no effect.
     */
    public double[] burstVph(int origin) {
        return burstVph[origin];
    }

    /** Sets {@link #startH()}. */
    public void setStartH(double value) {
        startH = value;
    }

    /** Sets {@link #headWaitH()}. */
    public void setHeadWaitH(double value) {
        headWaitH = value;
    }
}
