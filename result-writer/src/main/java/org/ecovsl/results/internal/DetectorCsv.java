package org.ecovsl.results.internal;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.ecovsl.report.internal.Csv;

/** Writes the stations' reports as a detector file that {@code calibrate} reads. The run starts on 2001-01-01. */
public final class DetectorCsv {
    private static final LocalDateTime START = LocalDateTime.of(2001, 1, 1, 0, 0);

    private DetectorCsv() {}

    /** The text of the file; nothing if no station reported. */
    public static Optional<String> of(List<StationReading> readings) {
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder("start,station,flow_vph,speed_kmh\n");
        for (StationReading reading : readings) {
            text.append(START.plusSeconds(Math.round(3600 * reading.startH()))
                            .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME))
                    .append(',')
                    .append(Csv.row(
                            Math.rint(1000 * reading.placeKm()) / 1000,
                            Math.rint(reading.flowVph()),
                            Math.rint(10 * reading.speedKmh()) / 10));
        }
        return Optional.of(text.toString());
    }
}
