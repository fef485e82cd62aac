package org.ecovsl.control.internal.laws;

import org.ecovsl.api.Corridor;
import org.ecovsl.api.Measurement;

/**
 * ALINEA for one metered ramp: {@code r(k) = r(k-1) + K (set point - density)}, with densities a lane in the ramp's own
 * cell. Where the queue l would pass its limit, the meter passes {@code demand + (l - limit) / step} instead.
 */
public final class Alinea {
    private final Corridor.OnRamp ramp;
    private final int origin;
    private final double lanes;
    private final double setPointVpk;
    private final double gainKmh;
    private final double stepH;
    private double flowVph;

    public Alinea(Corridor corridor, int index, double setPointVpk, double gainKmh, double stepH) {
        ramp = corridor.onRamps().get(index);
        origin = 1 + index;
        lanes = corridor.cells().get(ramp.cell()).lanes();
        this.setPointVpk = setPointVpk;
        this.gainKmh = gainKmh;
        this.stepH = stepH;
        reset();
    }

    public void reset() {
        flowVph = ramp.capacityVph();
    }

    /** The next rate, as a share of the ramp's capacity; 1 where nothing need be held back, or nothing is measured. */
    public double rate(Measurement measurement) {
        double spareVpkl = (setPointVpk - measurement.densityVpk(ramp.cell())) / lanes;
        double demandVph = measurement.demandVph(origin);
        if (Double.isNaN(spareVpkl + demandVph)) {
            return 1;
        }
        flowVph = Math.max(0, Math.min(ramp.capacityVph(), flowVph + gainKmh * spareVpkl));
        double queueVeh = measurement.queueVeh(origin);
        double wantedVph = Math.max(flowVph, demandVph + (queueVeh - ramp.maxQueueVeh()) / stepH);
        return queueVeh < 1 && wantedVph >= demandVph ? 1 : Math.min(1, wantedVph / ramp.capacityVph());
    }
}
