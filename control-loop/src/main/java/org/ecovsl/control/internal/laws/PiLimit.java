package org.ecovsl.control.internal.laws;

import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Measurement;

/**
 * A PI controller for one sign: {@code v(k) = v(k-1) + Ki (set point - load(k)) + Kp (load(k-1) - load(k))}. The load is
 * the highest density over critical density among the cells that the sign watches.
 */
public final class PiLimit {
    private final Gains gains;
    private final ControlSetup setup;
    private final double[] criticalVpk;
    private final int fromCell;
    private final int toCell;
    private double lastLoad;
    private double limitKmh;

    /** The load that is aimed at, and Kp and Ki in km/h for a load of 1. */
    public record Gains(double setPoint, double proportionalKmh, double integralKmh) {}

    /**
     * Watches the cells from the end of a sign to the next sign. Signs that adjoin watch the same cells. The first is
     * left out if there are more than two, since traffic regains its speed in it.
     */
    public PiLimit(Corridor corridor, int sign, double[] criticalVpk, Gains gains, ControlSetup setup) {
        this.gains = gains;
        this.setup = setup;
        this.criticalVpk = criticalVpk;
        List<Corridor.Sign> signs = corridor.signs();
        int last = sign;
        while (last + 1 < signs.size()
                && signs.get(last + 1).fromCell() == signs.get(last).toCell()) {
            last++;
        }
        toCell = last + 1 < signs.size() ? signs.get(last + 1).fromCell() : criticalVpk.length;
        int afterSigns = signs.get(last).toCell();
        fromCell = afterSigns + (toCell - afterSigns > 2 ? 1 : 0);
        reset();
    }

    public void reset() {
        lastLoad = Double.NaN;
        limitKmh = setup.maxLimitKmh();
    }

    /** The next limit, which stays as it is where no load is measured. */
    public double limitKmh(Measurement measurement) {
        double load = IntStream.range(fromCell, toCell)
                .mapToDouble(cell -> measurement.densityVpk(cell) / criticalVpk[cell])
                .max()
                .orElse(Double.NaN);
        if (!Double.isNaN(load)) {
            double integral = gains.integralKmh() * (gains.setPoint() - load);
            double proportional = Double.isNaN(lastLoad) ? 0 : gains.proportionalKmh() * (lastLoad - load);
            limitKmh =
                    Math.max(setup.minLimitKmh(), Math.min(setup.maxLimitKmh(), limitKmh + (integral + proportional)));
        }
        lastLoad = load;
        return limitKmh;
    }
}
