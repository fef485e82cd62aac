package org.ecovsl.api;

/**
 * A point queue at one sign, with the closed forms that fast solvers need. Once speeds have settled, a vehicle runs
 * the section at the limit under which it entered, times {@link #drivenShare()}.
 *
 * <p>A model with a capacity drop remembers the lowest limit under which the present queue has stood, and discharges
 * less at higher limits. Every {@code lowestKmh} below is that limit. No drop applies where it is at or above {@code
 * limitKmh}, as {@link #NO_DROP} always is.
 */
public interface SignModel extends TrafficModel {
    /** The lowest limit of a queue that has locked in no drop. */
    double NO_DROP = Double.POSITIVE_INFINITY;

    /** The settled flow out of a queue, c. It is concave in the limit and never falls as the limit rises. */
    double capacityVph(double limitKmh, double lowestKmh);

    /** The derivative of {@link #capacityVph} by the limit, in veh/km. */
    double capacitySlope(double limitKmh, double lowestKmh);

    /** The second derivative of {@link #capacityVph} by the limit, in veh h/km². */
    double capacityCurvature(double limitKmh, double lowestKmh);

    /** The inverse of {@link #capacityVph}; above the free speed, or infinite, for a flow that no limit passes. */
    double limitForCapacityKmh(double flowVph, double lowestKmh);

    /** How fast the limit may rise from settled traffic, in km/h per hour: the BLN bound. It grows with the limit. */
    double maxRiseKmhPerH(double limitKmh);

    /** The derivative of {@link #maxRiseKmhPerH} by the limit, per hour. */
    double maxRiseSlope(double limitKmh);

    /** The speed that drivers keep under a limit, as a share of that limit. */
    default double drivenShare() {
        return 1;
    }

    /** Whether {@code lowestKmh} has any effect. */
    default boolean hasCapacityDrop() {
        return false;
    }

    /** The lowest limit that the queue in this state remembers, or {@link #NO_DROP}. */
    default double lowestLimitKmh(double[] state) {
        return NO_DROP;
    }

    /** The highest speed that traffic at the sign can reach within the given time while this state's queue lasts. */
    default double reachableSpeedKmh(double[] state, double withinH) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    default Planning planning() {
        return new SignPlanning(this);
    }
}
