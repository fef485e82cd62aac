package org.ecovsl.control;

import java.util.Arrays;
import org.ecovsl.api.DemandProfile;
import org.jspecify.annotations.Nullable;

/** One origin's demand on a grid, with the noise of the present run. */
final class Arrivals {
    /** Bounds the table at 8 MB; later cells are read from the profile as they come. */
    private static final int MAX_TABLE_CELLS = 1 << 20;

    private static final double SECOND_H = 1.0 / 3600;

    private final DemandProfile profile;
    private final Grid grid;
    private final double[] cellMeanVph;
    private @Nullable NoiseStream noise;
    private long nextDrawCell;
    private long secondsDrawn;
    private double factor;
    private double vehicles;

    Arrivals(DemandProfile profile, Grid grid) {
        this.profile = profile;
        this.grid = grid;
        cellMeanVph = new double[(int) Math.min(MAX_TABLE_CELLS, Math.ceil(grid.after(0, profile.endH())))];
        Arrays.setAll(cellMeanVph, cell -> profile.meanVph(grid.timeH(cell), grid.timeH(cell + 1)));
    }

    void start(@Nullable NoiseStream stream) {
        noise = stream;
        nextDrawCell = 0;
        secondsDrawn = 0;
        factor = 1;
        vehicles = 0;
    }

    /** The mean demand of the next tick, which lies between two positions within the given cell. */
    double nextVph(long cell, double from, double to, double stepH) {
        if (noise != null && grid.cellsPerSecond() == 0) {
            double arrivedVeh = noisyVeh(noise, grid.timeH(from), grid.timeH(to));
            vehicles += arrivedVeh;
            return arrivedVeh / stepH;
        }
        if (noise != null && cell >= nextDrawCell) {
            factor = noise.nextFactor();
            nextDrawCell += grid.cellsPerSecond();
        }
        double meanVph = to - from == 1 && cell < cellMeanVph.length
                ? cellMeanVph[(int) cell]
                : profile.meanVph(grid.timeH(from), grid.timeH(to));
        double demandVph = factor * meanVph;
        vehicles += demandVph * stepH;
        return demandVph;
    }

    /** The arrivals of a tick that may span several seconds, each with its own factor. */
    private double noisyVeh(NoiseStream stream, double fromH, double toH) {
        double arrivedVeh = 0;
        double timeH = fromH;
        while (timeH < toH) {
            if (timeH > secondsDrawn * SECOND_H - Grid.ROUNDING_H) {
                factor = stream.nextFactor();
                secondsDrawn++;
            }
            double untilH = secondsDrawn * SECOND_H < toH - Grid.ROUNDING_H ? secondsDrawn * SECOND_H : toH;
            arrivedVeh += factor * Math.max(0, profile.arrivedVeh(untilH) - profile.arrivedVeh(timeH));
            timeH = untilH;
        }
        return arrivedVeh;
    }

    /** The arrivals since the last call. */
    double takeVehicles() {
        double taken = vehicles;
        vehicles = 0;
        return taken;
    }
}
