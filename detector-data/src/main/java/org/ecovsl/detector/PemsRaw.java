package org.ecovsl.detector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The raw files of Caltrans PeMS. They have no header: a time and a station, then a count, an occupancy and mph for each lane. */
final class PemsRaw implements Layout {
    @Override
    public Optional<Table> open(Table table, Sample sample) throws IOException {
        int lanes = sample.names.size() / 3;
        boolean fits = sample.header.isEmpty()
                && lanes > 0
                && sample.names.size() % 3 == 2
                && sample.mostly(0, entry -> Stamp.parse(entry, false).isPresent())
                && sample.isNumeric(1)
                && IntStream.range(0, lanes)
                        .allMatch(lane -> sample.values(3 + 3 * lane).allMatch(value -> value <= 1)
                                && sample.values(2 + 3 * lane).allMatch(value -> value == Math.rint(value)));
        if (!fits) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>(List.of("time", "station"));
        for (int lane = 1; lane <= lanes; lane++) {
            names.addAll(List.of("lane " + lane + " count", "lane " + lane + " occupancy", "lane " + lane + " mph"));
        }
        return Optional.of(table.reshaped(names, sample.dataFrom, List::of).is("a PeMS raw file", Map.of()));
    }
}
