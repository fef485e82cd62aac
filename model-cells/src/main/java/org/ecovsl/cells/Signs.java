package org.ecovsl.cells;

import org.ecovsl.api.Compliance;
import org.ecovsl.api.Corridor;

/** Turns what the signs show into the speed that each cell's drivers keep to. */
final class Signs {
    private final Corridor.Sign[] signs;
    private final Compliance compliance;
    private final double[] freeSpeedKmh;

    Signs(Corridor corridor) {
        signs = corridor.signs().toArray(Corridor.Sign[]::new);
        compliance = corridor.compliance();
        freeSpeedKmh = corridor.cells().stream()
                .mapToDouble(cell -> cell.road().freeSpeedKmh())
                .toArray();
    }

    /** A new array with each cell's limit while all signs are blank. */
    double[] blankLimitsKmh() {
        return freeSpeedKmh.clone();
    }

    /** Sets the limits of the cells under one sign. */
    void apply(int sign, double shownKmh, double[] limitKmh) {
        for (int i = signs[sign].fromCell(); i < signs[sign].toCell(); i++) {
            limitKmh[i] = compliance.keptKmh(shownKmh, freeSpeedKmh[i]);
        }
    }

    /** Sets the limits of the cells under all signs. */
    void apply(double[] control, double[] limitKmh) {
        for (int sign = 0; sign < signs.length; sign++) {
            apply(sign, control[sign], limitKmh);
        }
    }

    /** The adjoint of {@link #apply}: a sign's derivative is the sum over its cells of byLimit d limit / d shown. */
    void pullBack(double[] control, double[] byLimit, double[] controlGradient) {
        for (int sign = 0; sign < signs.length; sign++) {
            double byShown = 0;
            for (int i = signs[sign].fromCell(); i < signs[sign].toCell(); i++) {
                byShown += compliance.keptSlope(control[sign], freeSpeedKmh[i]) * byLimit[i];
            }
            controlGradient[sign] += byShown;
        }
    }
}
