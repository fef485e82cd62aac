package org.ecovsl.control.internal.demand;

import java.util.Arrays;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.control.internal.Grid;
import org.jspecify.annotations.Nullable;

/** One origin's demand on a grid, with the noise of the present run. */
public final class Arrivals {
    /** Bounds the table at 8 MB; later ticks are read from the profile as they come. */
    private static final int MAX_TABLE_TICKS = 1 << 20;

    private static final double SECOND_H = 1.0 / 3600;

    private final DemandProfile profile;
    private final Grid grid;
    private final double[] tickMeanVph;
    private @Nullable NoiseStream noise;
    private long nextDrawTick;
    private long secondsDrawn;
    private double factor;
    private double vehicles;

    public Arrivals(DemandProfile profile, Grid grid) {
        this.profile = profile;
        this.grid = grid;
        tickMeanVph = new double[(int) Math.min(MAX_TABLE_TICKS, Math.ceil(grid.after(0, profile.endH())))];
        Arrays.setAll(tickMeanVph, tick -> profile.meanVph(grid.timeH(tick), grid.timeH(tick + 1)));
    }

    public void start(@Nullable NoiseStream stream) {
        noise = stream;
        nextDrawTick = 0;
        secondsDrawn = 0;
        factor = 1;
        vehicles = 0;
    }

    /** The mean demand of the next tick, or of the part of it between two positions. */
    public double nextVph(long tick, double from, double to, double stepH) {
        if (noise != null && grid.ticksPerSecond() == 0) {
            double arrivedVeh = noisyVeh(noise, grid.timeH(from), grid.timeH(to));
            vehicles += arrivedVeh;
            return arrivedVeh / stepH;
        }
        if (noise != null && tick >= nextDrawTick) {
            factor = noise.nextFactor();
            nextDrawTick += grid.ticksPerSecond();
        }
        double meanVph = to - from == 1 && tick < tickMeanVph.length
                ? tickMeanVph[(int) tick]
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
    public double takeVehicles() {
        double taken = vehicles;
        vehicles = 0;
        return taken;
    }
}
