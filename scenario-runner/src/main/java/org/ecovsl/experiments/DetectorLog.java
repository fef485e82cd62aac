package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ecovsl.api.Measurement;
import org.ecovsl.results.internal.StationReading;
import org.ecovsl.scenario.internal.CellGrid;

/** Keeps what the stations report during a run. */
final class DetectorLog implements Consumer<Measurement> {
    private final List<StationReading> readings = new ArrayList<>();
    private final CellGrid grid;
    private double lastH;

    DetectorLog(CellGrid grid) {
        this.grid = grid;
    }

    @Override
    public void accept(Measurement report) {
        for (int cell = 0; cell < grid.cells(); cell++) {
            if (report.flowVph(cell) >= 0) {
                readings.add(
                        new StationReading(lastH, grid.boundaryKm(cell), report.flowVph(cell), report.speedKmh(cell)));
            }
        }
        lastH = report.timeH();
    }

    List<StationReading> readings() {
        return readings;
    }
}
