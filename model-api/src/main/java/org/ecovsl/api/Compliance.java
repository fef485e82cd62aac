package org.ecovsl.api;

/**
 * How drivers respond to a speed limit: they keep to {@code (1 + alpha)} times what the sign shows, but not to more than
 * the road's free speed. With alpha = 0.1, a sign that shows 80 km/h holds traffic to 88 km/h.
 *
 * @param excessShare the non-compliance alpha, by which drivers exceed a limit; negative if they stay below it
 */
public record Compliance(double excessShare) {
    /** Refuses a share at which nobody would move. */
    public Compliance {
        if (!(excessShare > -1 && Double.isFinite(excessShare))) {
            throw new IllegalArgumentException("Non-compliance must be finite and above -1: " + excessShare);
        }
    }

    /** 1 + alpha, the derivative of {@link #keptKmh(double)}. */
    public double factor() {
        return 1 + excessShare;
    }

    /** The speed that drivers keep to under a sign, however fast the road is. */
    public double keptKmh(double shownKmh) {
        return factor() * shownKmh;
    }

    /** The speed that drivers keep to under a sign on a road. A sign that shows NaN is blank. */
    public double keptKmh(double shownKmh, double freeSpeedKmh) {
        double keptKmh = keptKmh(shownKmh);
        return keptKmh < freeSpeedKmh ? keptKmh : freeSpeedKmh;
    }

    /** The derivative of {@link #keptKmh(double, double)} by the shown limit; at the free speed, that from below. */
    public double keptSlope(double shownKmh, double freeSpeedKmh) {
        return keptKmh(shownKmh) <= freeSpeedKmh ? factor() : 0;
    }

    /** What a sign must show for drivers to keep to a speed: the inverse of {@link #keptKmh(double)}. */
    public double shownKmh(double keptKmh) {
        return keptKmh / factor();
    }
}
