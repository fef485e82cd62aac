package org.ecovsl.control.internal;

/**
 * Equal ticks of time from the start of a run. Positions count ticks, so that whole seconds are exact and do not drift.
 *
 * @param ticksPerHour how many ticks make an hour
 * @param ticksPerSecond how many make a second of noise; 0 where ticks are longer than that
 */
public record Grid(double ticksPerHour, int ticksPerSecond) {
    /** Times closer than this are the same time. */
    public static final double ROUNDING_H = 1e-10;

    private static final double SECONDS_PER_HOUR = 3600;

    /** The longest ticks that are within a step and divide a second. */
    private static Grid withinSeconds(double maxStepH) {
        int parts = (int) Math.max(1, Math.ceil(1 / (maxStepH * SECONDS_PER_HOUR) - 1e-9));
        return new Grid(parts * SECONDS_PER_HOUR, parts);
    }

    /** The longest ticks that are within a step; those of {@link #withinSeconds} up to a second. */
    public static Grid within(double maxStepH) {
        return maxStepH * SECONDS_PER_HOUR < 1 + 1e-9 ? withinSeconds(maxStepH) : new Grid(1 / maxStepH, 0);
    }

    public double timeH(double position) {
        return position / ticksPerHour;
    }

    /** The position some time after another, moved to a tick's edge if only rounding keeps it off. */
    public double after(double position, double timeH) {
        double later = position + timeH * ticksPerHour;
        double edge = Math.rint(later);
        return Math.abs(later - edge) <= rounding() ? edge : later;
    }

    /** {@link #ROUNDING_H} in ticks. */
    public double rounding() {
        return ROUNDING_H * ticksPerHour;
    }
}
