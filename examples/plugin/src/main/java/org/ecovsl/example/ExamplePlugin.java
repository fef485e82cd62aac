package org.ecovsl.example;

import org.ecovsl.api.Plugin;

/** Offers one part of several kinds. ecovsl finds this class through {@code META-INF/services}. */
public final class ExamplePlugin extends Plugin {
    @Override
    protected void configure() {
        addTrafficModel(
                "drop-queue", "A point queue whose capacity falls as it grows", DropQueue.class, DropQueue.DROP);
        addTrafficModel("drop-cells", "Cells with a fixed capacity drop", DropCells.class, DropCells.DROP);
        addSolver("compass", "One value for each sign and meter, found by compass search", CompassSolver.class);
        addEmissionModel(
                "parabola", "Illustrative factors that are least at one speed", Parabola.class, Parabola.BEST_SPEED);
        addController(
                "threshold", "A lower limit while demand is light", Threshold.class, Threshold.LIMIT, Threshold.BUSY);
        addCostTerm(
                "speed-differences",
                "Charges differences of speed between neighbouring cells",
                SpeedDifferences.class,
                SpeedDifferences.WEIGHT);
        addCap("nox", "Limits the NOx of a whole run", NoxCap.class, NoxCap.LIMIT);
    }
}
