package org.ecovsl.detector;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ecovsl.api.Parameter;

/** The output of SUMO's induction loops (E1) or lane area detectors (E2), as XML or after its tool xml2csv. */
final class SumoLoops implements Layout {
    @Override
    public Optional<Table> open(Table table, Sample sample) {
        Optional<String> begin = attribute(sample, "begin");
        Optional<String> count = attribute(sample, "nVehContrib").or(() -> attribute(sample, "nVehEntered"));
        if (begin.isEmpty() || count.isEmpty()) {
            return Optional.empty();
        }
        // The count is exact, and the flow beside it is too high for a last interval that was cut short.
        String flow = table.choices().find(Options.FLOW_COLUMN).orElse(count.get());
        boolean isRate = sample.names
                .get(sample.columns(Options.FLOW_COLUMN.key(), flow)[0])
                .matches("(?i).*flow");
        Map<Parameter<?>, String> implied = new HashMap<>(Map.of(
                Options.TIME_COLUMN,
                begin.get(),
                Options.FLOW_COLUMN,
                flow,
                Options.FLOW_UNIT,
                isRate ? "vph" : "count",
                Options.SPEED_UNIT,
                "mps"));
        if (sample.isNumeric(sample.names.indexOf(begin.get()))) {
            implied.put(Options.TIME_FORMAT, "seconds");
        }
        attribute(sample, "id").ifPresent(id -> implied.put(Options.STATION_COLUMN, id));
        attribute(sample, "harmonicMeanSpeed")
                .or(() -> attribute(sample, "speed"))
                .or(() -> attribute(sample, "meanSpeed"))
                .ifPresent(speed -> implied.put(Options.SPEED_COLUMN, speed));
        return Optional.of(table.is("SUMO's loop output", implied));
    }

    private static Optional<String> attribute(Sample sample, String name) {
        return sample.named(name, "interval_" + name);
    }
}
