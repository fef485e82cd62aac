package org.ecovsl.api;

import java.util.Arrays;
import java.util.List;
import org.ecovsl.api.doubt.Future;

/** One optimal control problem: where the road stands, and the demand to come. A reusable buffer of live arrays. */
public final class Horizon {
    private final double stepH;
    private final double[] state;
    private final double[] control;
    private final double[] heldH;
    private final double[][] demandVph;
    private final double[][] burstVph;
    private final double[][] outlookVph;
    private double[] capTotals = new double[0];
    private List<Future> futures = List.of();
    private int sharedSteps;
    private double startH;
    private double headWaitH;
    private double speedRatio = 1;

    /** Starts at time zero, in the model's initial state without control, with no demand. */
    public Horizon(TrafficModel model, ControlSetup setup, int steps) {
        this(model, setup, steps, 0);
    }

    /** The same, with an {@linkplain #outlookVph outlook} of some further control steps. */
    public Horizon(TrafficModel model, ControlSetup setup, int steps, int outlookSteps) {
        outlookVph = new double[model.layout().origins()][outlookSteps];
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

    /** The number of control steps in the outlook. */
    public int outlookSteps() {
        return outlookVph[0].length;
    }

    /**
     * The mean demand of each control step after the last. No command comes from this time, but the cost of a plan
     * follows the traffic through it.
     */
    public double[] outlookVph(int origin) {
        return outlookVph[origin];
    }

    /** How much of each cap the run has used up before the horizon, in the problem's order; empty for nothing. */
    public double[] capTotals() {
        return capTotals;
    }

    /** Sets {@link #capTotals()} to an array, which is not copied. */
    public void setCapTotals(double[] totals) {
        capTotals = totals;
    }

    /**
     * What may happen, the likeliest first; empty unless the road is in doubt. A solver that {@linkplain
     * Solver#honoursFutures honours them} minimises their expected cost, and gives the plan of the first.
     */
    public List<Future> futures() {
        return futures;
    }

    /** For so many steps the futures cannot be told apart, and must have one plan. */
    public int sharedSteps() {
        return sharedSteps;
    }

    /** Sets {@link #futures()} and {@link #sharedSteps()}. */
    public void setFutures(List<Future> possible, int shared) {
        futures = List.copyOf(possible);
        sharedSteps = shared;
    }

    /** Becomes a copy of another horizon of the same size. */
    public void copyFrom(Horizon other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        futures = other.futures;
        sharedSteps = other.sharedSteps;
        System.arraycopy(other.control, 0, control, 0, control.length);
        System.arraycopy(other.heldH, 0, heldH, 0, heldH.length);
        for (int origin = 0; origin < demandVph.length; origin++) {
            System.arraycopy(other.demandVph[origin], 0, demandVph[origin], 0, steps());
            System.arraycopy(other.burstVph[origin], 0, burstVph[origin], 0, steps());
            System.arraycopy(other.outlookVph[origin], 0, outlookVph[origin], 0, outlookSteps());
        }
        capTotals = other.capTotals.clone();
        startH = other.startH;
        headWaitH = other.headWaitH;
        speedRatio = other.speedRatio;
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
