package org.ecovsl.balwr;

/**
 * A point of the density-flow plane.
 *
 * @param densityVpk k, in vehicles per kilometre
 * @param speedKmh u
 */
public record TrafficState(double densityVpk, double speedKmh) {
    /** q = k u. */
    public double flowVph() {
        return densityVpk * speedKmh;
    }
}
