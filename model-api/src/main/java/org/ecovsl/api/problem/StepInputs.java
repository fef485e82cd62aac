package org.ecovsl.api.problem;

import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;

/** The controls and demand that a model is given at a moment of a plan, or of the outlook after it. Live arrays. */
final class StepInputs {
    private final int signs;
    private final double[] controlAtStart;
    private final double[] controlRise;
    private final double[] meanVph;
    private final double[] riseVph;

    final double[] control;
    final double[] demandVph;

    StepInputs(Layout layout) {
        signs = layout.signs();
        control = new double[layout.controls()];
        controlAtStart = new double[layout.controls()];
        controlRise = new double[layout.controls()];
        demandVph = new double[layout.origins()];
        meanVph = new double[layout.origins()];
        riseVph = new double[layout.origins()];
    }

    /** After a plan's last step, a sign keeps its limit and a meter is open. */
    double afterPlan(Plan plan, int index) {
        return index < signs ? plan.end(index)[plan.steps() - 1] : 1;
    }

    /** The mean demand of a control step, counted on through the outlook. */
    static double meanVph(Horizon horizon, int origin, int step) {
        return step < horizon.steps()
                ? horizon.demandVph(origin)[step]
                : horizon.outlookVph(origin)[step - horizon.steps()];
    }

    /** Moves to a control step. */
    void load(Horizon horizon, Plan plan, int step) {
        for (int index = 0; index < control.length; index++) {
            boolean planned = step < plan.steps();
            controlAtStart[index] = planned ? plan.start(index)[step] : afterPlan(plan, index);
            controlRise[index] = planned ? plan.end(index)[step] - controlAtStart[index] : 0;
        }
        for (int origin = 0; origin < demandVph.length; origin++) {
            meanVph[origin] = meanVph(horizon, origin, step);
            riseVph[origin] =
                    Math.max(-2 * meanVph[origin], Math.min(2 * meanVph[origin], riseVph(horizon, origin, step)));
        }
    }

    /**
     * How much demand rises within a step: the lesser of the two nearest differences between means, or nothing if they
     * differ in sign (the minmod limiter). That is exact both for a straight line and for counts that are held.
     */
    private static double riseVph(Horizon horizon, int origin, int step) {
        int steps = horizon.steps() + horizon.outlookSteps();
        if (steps < 3) {
            return 0;
        }
        int centre = Math.max(1, Math.min(steps - 2, step));
        double before = meanVph(horizon, origin, centre) - meanVph(horizon, origin, centre - 1);
        double after = meanVph(horizon, origin, centre + 1) - meanVph(horizon, origin, centre);
        return before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
    }

    /** Sets {@link #control} and {@link #demandVph} to their values at a share of the way through the step. */
    void moveTo(double share) {
        for (int index = 0; index < control.length; index++) {
            control[index] = controlAtStart[index] + share * controlRise[index];
        }
        for (int origin = 0; origin < demandVph.length; origin++) {
            demandVph[origin] = meanVph[origin] + (share - 0.5) * riseVph[origin];
        }
    }
}
