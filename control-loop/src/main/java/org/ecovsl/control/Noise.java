package org.ecovsl.control;

/**
 * Noise on demand: {@code d(t) (1 + relativeSd e)}, never negative, drawn anew each second. The process e has unit
 * variance and is stationary AR(1). Each seed, run number and origin has a stream of its own.
 *
 * @param relativeSd the standard deviation, as a share of demand
 * @param correlation between one second and the next; 0 is white noise
 * @param seed any number
 */
public record Noise(double relativeSd, double correlation, long seed) {
    /** Demand as given. */
    public static final Noise NONE = new Noise(0, 0, 1);

    /** Refuses values out of range. */
    public Noise {
        if (!(relativeSd >= 0 && Double.isFinite(relativeSd) && Math.abs(correlation) <= 1)) {
            throw new IllegalArgumentException(
                    "Noise needs a deviation of 0 or more and a correlation from -1 to 1, not " + relativeSd + " and "
                            + correlation);
        }
    }
}
