package org.ecovsl.scenario.internal;

import java.util.Optional;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Road;
import org.ecovsl.control.ClosedLoop;

/** How large a run may be. Checked before it starts, from the road's capacity, and again while it runs. */
public final class Limits {
    static final int MAX_RUN_H = (int) ClosedLoop.MAX_DRAIN_H;
    private static final int MAX_HORIZON_STEPS = 20_000;
    private static final long MAX_CELL_UPDATES = 2_000_000_000;
    private static final int MAX_ROWS = 1_000_000;
    private static final int DRAIN_SAMPLES = 1000;

    private Limits() {}

    /** When the last vehicle passes at full capacity: the latest of t + (arrivals after t) / Q. */
    static double shortestRunH(DemandProfile demand, Road road) {
        double runH = demand.endH();
        for (int i = 0; i < DRAIN_SAMPLES; i++) {
            double timeH = demand.endH() * i / DRAIN_SAMPLES;
            runH = Math.max(runH, timeH + (demand.vehicles() - demand.arrivedVeh(timeH)) / road.capacityVph());
        }
        return runH;
    }

    public static Optional<String> runProblem(double runH, double intervalS) {
        if (runH > MAX_RUN_H) {
            return Optional.of(
                    "demand: takes at least " + (long) runH + " h to arrive and drain, but a run may last at most "
                            + MAX_RUN_H + " h. Shorten or lower the demand, or raise road.capacity_vph or the limits.");
        }
        if (runH * 3600 / intervalS > MAX_ROWS) {
            return Optional.of("output.interval_s: is " + Text.number(intervalS) + ", but must be at least "
                    + Text.number(Math.ceil(runH * 3600 / MAX_ROWS)) + " for a run of " + (long) runH
                    + " h or more, to stay within " + MAX_ROWS + " rows.");
        }
        return Optional.empty();
    }

    /** Judged by the longest step that any scheme could take. */
    static Optional<String> corridorProblem(Corridor corridor, double runH) {
        double stableH = corridor.cells().stream()
                .mapToDouble(cell -> cell.road().lengthKm()
                        / Math.max(cell.road().freeSpeedKmh(), cell.road().waveSpeedKmh()))
                .min()
                .orElseThrow();
        double updates = corridor.cells().size() * runH / corridor.stepH().orElse(stableH);
        return Optional.of(
                        "corridor.cell_km: gives a run of " + (long) updates + " cell updates, but the limit is "
                                + MAX_CELL_UPDATES
                                + ". Lengthen the cells or the step, part places that are close together, or shorten the demand.")
                .filter(problem -> updates > MAX_CELL_UPDATES);
    }

    static Optional<String> horizonProblem(double horizonH, double stepS) {
        if (horizonH * 3600 / stepS <= MAX_HORIZON_STEPS) {
            return Optional.empty();
        }
        return Optional.of("horizon_h: is " + Text.number(horizonH) + ", but must be at most "
                + Text.number(Math.floor(MAX_HORIZON_STEPS * stepS / 36) / 100) + " with steps of " + Text.number(stepS)
                + " s, to stay within " + MAX_HORIZON_STEPS + " steps.");
    }
}
