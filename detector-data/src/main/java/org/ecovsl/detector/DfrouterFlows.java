package org.ecovsl.detector;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecovsl.api.Parameter;

/** The input of SUMO's dfrouter: minutes, and the counts (q) and speeds in km/h (v) of cars (PKW) and trucks (LKW). */
final class DfrouterFlows implements Layout {
    @Override
    public Optional<Table> open(Table table, Sample sample) {
        Optional<String> time = sample.named("Time");
        if (time.isEmpty() || sample.named("qPKW").isEmpty() || !sample.isNumeric(sample.names.indexOf(time.get()))) {
            return Optional.empty();
        }
        String flows = table.choices()
                .find(Options.FLOW_COLUMN)
                .orElse(sample.named("qLKW").isPresent() ? "qPKW+qLKW" : "qPKW");
        Map<Parameter<?>, String> implied = new HashMap<>(Map.of(
                Options.TIME_COLUMN, time.get(),
                Options.TIME_FORMAT, "minutes",
                Options.STAMP, "start",
                Options.FLOW_COLUMN, flows,
                Options.FLOW_UNIT, "count",
                Options.SPEED_UNIT, "kmh"));
        List<String> speeds = Stream.of(flows.split("\\+"))
                .flatMap(flow -> sample.named(flow.strip().replaceFirst("(?i)^q?", "v")).stream())
                .toList();
        if (!speeds.isEmpty()) {
            implied.put(Options.SPEED_COLUMN, String.join("+", speeds));
        }
        return Optional.of(table.is("the flows of SUMO's dfrouter", implied));
    }
}
