package org.ecovsl.control;

/**
 * Equal cells of time from the start of a run. Positions count cells, so that whole seconds are exact and do not drift.
 *
 * @param cellsPerHour how many cells make an hour
 * @param cellsPerSecond how many make a second of noise; 0 where cells are longer than that
 */
record Grid(double cellsPerHour, int cellsPerSecond) {
    /** Times closer than this are the same time. */
    static final double ROUNDING_H = 1e-10;

    private static final double SECONDS_PER_HOUR = 3600;

    /** The longest cells that are within a step and divide a second. */
    private static Grid withinSeconds(double maxStepH) {
        int parts = (int) Math.max(1, Math.ceil(1 / (maxStepH * SECONDS_PER_HOUR) - 1e-9));
        return new Grid(parts * SECONDS_PER_HOUR, parts);
    }

    /** The longest cells that are within a step; those of {@link #withinSeconds} up to a second. */
    static Grid within(double maxStepH) {
        return maxStepH * SECONDS_PER_HOUR < 1 + 1e-9 ? withinSeconds(maxStepH) : new Grid(1 / maxStepH, 0);
    }

    double timeH(double position) {
        return position / cellsPerHour;
    }

    /** The position some time after another, moved to a cell's edge if only rounding keeps it off. */
    double after(double position, double timeH) {
        double later = position + timeH * cellsPerHour;
        double edge = Math.rint(later);
        return Math.abs(later - edge) <= rounding() ? edge : later;
    }

    /** {@link #ROUNDING_H} in cells. */
    double rounding() {
        return ROUNDING_H * cellsPerHour;
    }
}
