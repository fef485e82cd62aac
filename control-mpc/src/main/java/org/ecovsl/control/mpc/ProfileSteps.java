package org.ecovsl.control.mpc;

import java.util.Arrays;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Horizon;

/** A profile's mean and burst in each control step. Steps on the grid that starts at time zero are worked out once. */
final class ProfileSteps {
    private final DemandProfile profile;
    private final double stepH;
    private final double[] meanVph;
    private final double[] burstVph;

    ProfileSteps(DemandProfile profile, double stepH) {
        this.profile = profile;
        this.stepH = stepH;
        meanVph = new double[(int) Math.ceil(profile.endH() / stepH - 1e-9)];
        burstVph = new double[meanVph.length];
        compute(0, stepH, meanVph, burstVph);
    }

    /** Fills in an origin's demand and bursts, and returns how many of the steps lie before the profile's end. */
    int fill(Horizon horizon, int origin) {
        double[] means = horizon.demandVph(origin);
        double[] bursts = horizon.burstVph(origin);
        double position = horizon.startH() / stepH;
        long first = Math.round(position);
        if (horizon.stepH() != stepH || first < 0 || Math.abs(position - (double) first) > 1e-7) {
            compute(horizon.startH(), horizon.stepH(), means, bursts);
            return (int) Math.max(
                    0, Math.min(means.length, Math.ceil((profile.endH() - horizon.startH()) / horizon.stepH())));
        }
        int from = (int) Math.min(first, meanVph.length);
        int count = Math.min(means.length, meanVph.length - from);
        System.arraycopy(meanVph, from, means, 0, count);
        System.arraycopy(burstVph, from, bursts, 0, count);
        Arrays.fill(means, count, means.length, 0);
        Arrays.fill(bursts, count, bursts.length, 0);
        return count;
    }

    double meanVph(double fromH, double toH) {
        return profile.meanVph(fromH, toH);
    }

    private void compute(double startH, double lengthH, double[] means, double[] bursts) {
        for (int k = 0; k < means.length; k++) {
            means[k] = profile.meanVph(startH + k * lengthH, startH + (k + 1) * lengthH);
            bursts[k] = profile.burstVph(startH + k * lengthH, startH + (k + 1) * lengthH);
        }
    }
}
