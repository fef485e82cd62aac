package org.ecovsl.api.problem;

import org.ecovsl.api.TrafficModel;

/**
 * The time steps that a model takes through a horizon and its outlook. They are those that the closed loop gives a
 * plant: whole multiples of the model's step from the start of the run, cut where a control step ends. So a model that
 * is also the plant predicts its own numerical errors too.
 *
 * @param firstOfStep the index of each control step's first tick, and after the last step the number of ticks
 * @param lengthH each tick's length
 * @param middle where each tick's middle lies in its control step, from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Ticks(int[] firstOfStep, double[] lengthH, double[] middle) {
    private static final double ROUNDING_H = 1e-10;
    private static final double SECOND_H = 1.0 / 3600;

    /** The longest tick for a model: one of a second or less divides the second. */
    static double longestH(TrafficModel model, double controlStepH) {
        double maxStepH = Double.isFinite(model.maxStepH()) ? model.maxStepH() : controlStepH;
        return maxStepH < SECOND_H * (1 + 1e-9) ? SECOND_H / Math.ceil(SECOND_H / maxStepH - 1e-9) : maxStepH;
    }

    static Ticks of(double startH, double stepH, int steps, double tickH) {
        int most = steps * ((int) Math.ceil(stepH / tickH) + 1);
        Ticks ticks = new Ticks(new int[steps + 1], new double[most], new double[most]);
        int tick = 0;
        for (int step = 0; step < steps; step++) {
            double fromH = startH + step * stepH;
            double doneH = 0;
            for (double edge = Math.floor((fromH + ROUNDING_H) / tickH) + 1; doneH < stepH; edge++) {
                double untilH = edge * tickH - fromH;
                untilH = untilH > stepH - ROUNDING_H ? stepH : untilH;
                ticks.lengthH[tick] = Math.abs(untilH - doneH - tickH) < ROUNDING_H ? tickH : untilH - doneH;
                ticks.middle[tick++] = (doneH + untilH) / (2 * stepH);
                doneH = untilH;
            }
            ticks.firstOfStep[step + 1] = tick;
        }
        return ticks;
    }
}
