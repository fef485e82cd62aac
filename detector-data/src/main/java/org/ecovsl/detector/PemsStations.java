package org.ecovsl.detector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The station 5-minute files of Caltrans PeMS. They have no header: twelve fields for a station, then five for each lane. */
final class PemsStations implements Layout {
    private static final List<String> STATION_FIELDS = List.of(
            "time",
            "station",
            "district",
            "freeway",
            "direction",
            "lane type",
            "length",
            "samples",
            "% observed",
            "total flow",
            "occupancy",
            "speed");
    private static final int LANE_FIELDS = 5;

    @Override
    public Optional<Table> open(Table table, Sample sample) throws IOException {
        if (!sample.header.isEmpty()
                || sample.names.size() < STATION_FIELDS.size()
                || !sample.mostly(0, entry -> Stamp.parse(entry, false).isPresent())
                || !sample.mostly(4, entry -> entry.matches("(?i)[NSEW]"))
                || !sample.mostly(5, entry -> entry.matches("(?i)[A-Z]{2}"))) {
            return Optional.empty();
        }
        // Lanes have only numbers as names, since the station's own fields hold their sum.
        List<String> names = new ArrayList<>(STATION_FIELDS);
        names.addAll(Collections.nCopies(Math.max(8 * LANE_FIELDS, sample.names.size() - names.size()), ""));
        return Optional.of(table.reshaped(names, sample.dataFrom, List::of)
                .is(
                        "a PeMS station file",
                        Map.of(
                                Options.DATE_ORDER, "month-first",
                                Options.STAMP, "start",
                                Options.FLOW_COLUMN, "total flow",
                                Options.FLOW_UNIT, "count",
                                Options.SPEED_UNIT, "mph")));
    }
}
