package org.ecovsl.results.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecovsl.report.internal.Csv;
import org.ecovsl.results.internal.BeliefHistory.Estimate;
import org.ecovsl.results.internal.BeliefHistory.Incident;
import org.ecovsl.results.internal.BeliefHistory.Moment;
import org.ecovsl.results.internal.BeliefHistory.Stretch;
import org.ecovsl.scenario.internal.Text;

/** A {@link BeliefHistory} for programs: {@code belief.csv}, and the part of {@code summary.json}. */
final class BeliefData {
    private BeliefData() {}

    /** A row for each moment and stretch. A truth that is not known leaves its entry empty. */
    static void writeCsv(BeliefHistory history, Writer out) throws IOException {
        out.write(String.join(
                        ",",
                        numbers(history.last(), history.last().stretches().get(0))
                                .keySet()) + "\n");
        for (Moment moment : history.moments()) {
            for (Stretch stretch : moment.stretches()) {
                out.write(Csv.row(numbers(moment, stretch).values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray()));
            }
        }
    }

    private static Map<String, Double> numbers(Moment moment, Stretch stretch) {
        Map<String, Double> row = new LinkedHashMap<>();
        row.put("t_h", moment.timeH());
        row.put("from_km", stretch.fromKm());
        row.put("to_km", stretch.toKm());
        row.put("bottleneck", stretch.isBottleneck() ? 1.0 : 0.0);
        row.putAll(diagram(stretch));
        row.putAll(named("non_compliance", "", moment.nonCompliance()));
        row.put("incident_capacity_share", stretch.noticedShare());
        row.put("true_incident_capacity_share", stretch.unannouncedShare());
        return row;
    }

    /** The last belief, and all incidents. A truth that is not known is null. */
    static Map<String, Object> summary(BeliefHistory history) {
        Moment last = history.last();
        Map<String, Object> summary = Text.object(
                "t_h",
                last.timeH(),
                "stretches",
                last.stretches().stream().map(BeliefData::object).toList());
        summary.putAll(named("non_compliance", "", last.nonCompliance()));
        summary.put("noticed_incidents", objects(history.noticed()));
        summary.put("unannounced_incidents", objects(history.unannounced()));
        return summary;
    }

    private static Map<String, Object> object(Stretch stretch) {
        Map<String, Object> object =
                Text.object("from_km", stretch.fromKm(), "to_km", stretch.toKm(), "bottleneck", stretch.isBottleneck());
        object.putAll(diagram(stretch));
        return object;
    }

    private static List<Map<String, Object>> objects(List<Incident> incidents) {
        return incidents.stream()
                .map(each -> Text.object(
                        "at_km",
                        each.atKm(),
                        "from_h",
                        each.fromH(),
                        "to_h",
                        each.toH(),
                        "capacity_share",
                        each.capacityShare()))
                .toList();
    }

    private static Map<String, Double> diagram(Stretch stretch) {
        Map<String, Double> numbers = named("capacity", "_vph", stretch.capacityVph());
        numbers.putAll(named("free_speed", "_kmh", stretch.freeSpeedKmh()));
        return numbers;
    }

    private static Map<String, Double> named(String name, String unit, Estimate estimate) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put(name + unit, estimate.value());
        numbers.put(name + "_p05" + unit, estimate.low());
        numbers.put(name + "_p95" + unit, estimate.high());
        numbers.put("true_" + name + unit, estimate.truth().orElse(Double.NaN));
        return numbers;
    }
}
