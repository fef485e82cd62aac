package org.ecovsl.api;

import java.util.Arrays;
import java.util.Optional;

/**
 * What every controller and solver must respect.
 *
 * @param minLimitKmh the lowest limit that a sign may show
 * @param maxLimitKmh the highest limit, which also applies without control
 * @param stepH the time between decisions
 * @param horizonH how far ahead a predictive controller plans
 * @param signRules what real signs can show; without them any limit can be shown
 */
public record ControlSetup(
        double minLimitKmh, double maxLimitKmh, double stepH, double horizonH, Optional<SignRules> signRules) {
    /** Refuses an empty range of limits and times that are not positive. */
    public ControlSetup {
        if (!(minLimitKmh > 0 && minLimitKmh <= maxLimitKmh && stepH > 0 && horizonH > 0)) {
            throw new IllegalArgumentException("Limits need 0 < min <= max, and the step and horizon must be positive");
        }
    }

    /** A setup without sign rules. */
    public ControlSetup(double minLimitKmh, double maxLimitKmh, double stepH, double horizonH) {
        this(minLimitKmh, maxLimitKmh, stepH, horizonH, Optional.empty());
    }

    /** A copy with sign rules. */
    public ControlSetup withSignRules(SignRules rules) {
        return new ControlSetup(minLimitKmh, maxLimitKmh, stepH, horizonH, Optional.of(rules));
    }

    /** The number of steps that cover the horizon; at least two, since a limit takes one step to rise. */
    public int horizonSteps() {
        return Math.max(2, (int) Math.ceil(horizonH / stepH - 1e-9));
    }

    /** The control vector without control: the highest limits and open meters. */
    public double[] uncontrolled(Layout layout) {
        double[] control = new double[layout.controls()];
        Arrays.fill(control, 0, layout.signs(), maxLimitKmh);
        Arrays.fill(control, layout.signs(), control.length, 1);
        return control;
    }
}
