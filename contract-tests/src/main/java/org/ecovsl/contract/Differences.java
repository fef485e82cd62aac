package org.ecovsl.contract;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** Checks derivatives against finite differences. At a kink, any value between the two one-sided ones passes. */
final class Differences {
    private static final double CHANGE = 1e-6;

    private Differences() {}

    /**
     * An entry at zero is left out: it lies on its bound.
     *
     * @param fault says what is wrong, and why, if the derivative by an entry is off
     */
    static void check(IntFunction<String> fault, double[] slopes, double[] at, ToDoubleFunction<double[]> function) {
        double centre = function.applyAsDouble(at);
        for (int i = 0; i < at.length; i++) {
            if (at[i] > 1e-3) {
                double[] above = at.clone();
                double[] below = at.clone();
                above[i] += CHANGE;
                below[i] -= CHANGE;
                double forward = (function.applyAsDouble(above) - centre) / CHANGE;
                double backward = (centre - function.applyAsDouble(below)) / CHANGE;
                double slack = 1e-4 * (1 + Math.abs(slopes[i]));
                if (!(slopes[i] >= Math.min(forward, backward) - slack
                        && slopes[i] <= Math.max(forward, backward) + slack)) {
                    throw new AssertionError(fault.apply(i) + " Given: " + slopes[i] + ". By finite differences: "
                            + forward + " from above, " + backward + " from below.");
                }
            }
        }
    }
}
