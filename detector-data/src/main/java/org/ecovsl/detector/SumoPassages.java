package org.ecovsl.detector;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecovsl.api.Parameter;

/** The output of SUMO's instant induction loops, which have a row whenever a vehicle enters, stays on or leaves one. */
final class SumoPassages implements Layout {
    @Override
    public Optional<Table> open(Table table, Sample sample) throws IOException {
        List<String> names = Stream.of("state", "time", "id", "vehID")
                .flatMap(name -> sample.named(name).stream())
                .toList();
        if (names.size() < 4) {
            return Optional.empty();
        }
        int state = sample.names.indexOf(names.get(0));
        Map<Parameter<?>, String> implied = new HashMap<>(Map.of(
                Options.ROW_KIND,
                "vehicle",
                Options.TIME_COLUMN,
                names.get(1),
                Options.STATION_COLUMN,
                names.get(2),
                Options.SPEED_UNIT,
                "mps"));
        if (sample.isNumeric(sample.names.indexOf(names.get(1)))) {
            implied.put(Options.TIME_FORMAT, "seconds");
        }
        return Optional.of(table.reshaped(
                        sample.names,
                        sample.dataFrom,
                        row -> Sample.entry(row, state).equalsIgnoreCase("enter") ? List.of(row) : List.of())
                .is("SUMO's instant loop output", implied));
    }
}
