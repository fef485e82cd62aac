package org.ecovsl.experiments;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.Consumer;
import org.ecovsl.api.Measurement;
import org.ecovsl.experiments.internal.Text;

/** Writes the stations' reports as a detector file that {@code calibrate} reads. The run starts on 2001-01-01. */
final class DetectorLog implements Consumer<Measurement> {
    private static final LocalDateTime START = LocalDateTime.of(2001, 1, 1, 0, 0);

    private final StringBuilder text = new StringBuilder();
    private final CellGrid grid;
    private double lastH;

    DetectorLog(CellGrid grid) {
        this.grid = grid;
    }

    @Override
    public void accept(Measurement report) {
        String start = START.plusSeconds(Math.round(3600 * lastH)).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        for (int section = 0; section < grid.cells(); section++) {
            if (report.flowVph(section) >= 0) {
                text.append(start)
                        .append(',')
                        .append(Text.csvRow(
                                Math.rint(1000 * grid.boundaryKm(section)) / 1000,
                                Math.rint(report.flowVph(section)),
                                Math.rint(10 * report.speedKmh(section)) / 10));
            }
        }
        lastH = report.timeH();
    }

    /** Nothing if no station reported. */
    Optional<String> csv() {
        return text.isEmpty() ? Optional.empty() : Optional.of("start,station,flow_vph,speed_kmh\n" + text);
    }
}
