package org.ecovsl.api;

/**
 * A homogeneous road with a triangular fundamental diagram, all lanes together.
 *
 * @param lengthKm the length, L
 * @param freeSpeedKmh the speed of light traffic, v<sub>f</sub>
 * @param waveSpeedKmh how fast congestion travels upstream, w, as a positive number
 * @param capacityVph the highest flow, Q
 */
public record Road(double lengthKm, double freeSpeedKmh, double waveSpeedKmh, double capacityVph) {
    /** Refuses values that are not positive and finite. */
    public Road {
        for (double value : new double[] {lengthKm, freeSpeedKmh, waveSpeedKmh, capacityVph}) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("A road's length, speeds and capacity must be positive: " + value);
            }
        }
    }

    /** The density at capacity. */
    public double criticalDensityVpk() {
        return capacityVph / freeSpeedKmh;
    }

    /** The density at a standstill, k<sub>j</sub>. */
    public double jamDensityVpk() {
        return criticalDensityVpk() + capacityVph / waveSpeedKmh;
    }
}
