package org.ecovsl.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Section;
import org.ecovsl.report.internal.Table;
import org.ecovsl.report.internal.TableEntry;
import org.ecovsl.results.internal.BeliefHistory.Estimate;
import org.ecovsl.results.internal.BeliefHistory.Incident;
import org.ecovsl.results.internal.BeliefHistory.Stretch;

/** The part of a run's page that sets what was learnt of the road against the truth. */
final class BeliefSection {
    private static final String FINAL = "belief_final";
    private static final String INCIDENTS = "belief_incident_list";

    static final List<String> TABLES = List.of(FINAL, INCIDENTS);

    private BeliefSection() {}

    static Section of(BeliefHistory history, boolean hasSigns) {
        List<Stretch> bottlenecks = history.last().stretches().stream()
                .filter(Stretch::isBottleneck)
                .toList();
        boolean knowsTruth =
                bottlenecks.stream().allMatch(each -> each.capacityVph().truth().isPresent());
        List<Exhibit> exhibits = new ArrayList<>(List.of(finalBelief(bottlenecks, knowsTruth)));
        exhibits.addAll(BeliefCharts.of(history, hasSigns));
        if (!history.noticed().isEmpty() || !history.unannounced().isEmpty()) {
            exhibits.add(incidents(history));
        }
        String text = "A bottleneck is the road's entry, a narrowing or a merge. Its capacity shows only while it holds"
                + " traffic back; until then, a flow only says that the capacity is no lower."
                + (knowsTruth ? "" : " This plant has a capacity of its own making, so no true one is shown.")
                + (bottlenecks.size() > BeliefCharts.MAX_BOTTLENECKS
                        ? " Of " + bottlenecks.size() + " bottlenecks, the " + BeliefCharts.MAX_BOTTLENECKS
                                + " whose believed and true capacities spread widest have a chart; belief.csv has all."
                        : "");
        return new Section("What is learnt of the road", text, exhibits);
    }

    private static Table finalBelief(List<Stretch> bottlenecks, boolean knowsTruth) {
        Precision whole = Precision.decimals(0);
        Precision tenths = Precision.decimals(1);
        List<Column> columns = List.of(
                new Column("from_km", "From", "km", Precision.decimals(2)),
                new Column("to_km", "To", "km", Precision.decimals(2)),
                new Column("capacity_vph", "Capacity", "veh/h", whole),
                new Column("capacity_p05_vph", "5%", "veh/h", whole),
                new Column("capacity_p95_vph", "95%", "veh/h", whole),
                new Column("true_capacity_vph", "True capacity", "veh/h", whole),
                new Column("free_speed_kmh", "Free speed", "km/h", tenths),
                new Column("true_free_speed_kmh", "True free speed", "km/h", tenths));
        List<Integer> shown = IntStream.range(0, columns.size())
                .filter(index -> knowsTruth || !columns.get(index).key().startsWith("true_"))
                .boxed()
                .toList();
        return new Table(
                FINAL,
                "The bottlenecks at the last decision",
                shown.stream().map(columns::get).toList(),
                bottlenecks.stream()
                        .map(BeliefSection::row)
                        .map(row -> shown.stream().map(row::get).toList())
                        .toList());
    }

    private static List<TableEntry> row(Stretch stretch) {
        Estimate capacity = stretch.capacityVph();
        return Table.row(
                stretch.fromKm(),
                stretch.toKm(),
                capacity.value(),
                capacity.low(),
                capacity.high(),
                capacity.truth().orElse(Double.NaN),
                stretch.freeSpeedKmh().value(),
                stretch.freeSpeedKmh().truth().orElse(Double.NaN));
    }

    private static Table incidents(BeliefHistory history) {
        Precision digits = Precision.decimals(2);
        return new Table(
                INCIDENTS,
                "Unannounced incidents" + (history.noticed().isEmpty() ? ": none was noticed" : ""),
                List.of(
                        Column.text("kind", "Incident"),
                        new Column("at_km", "At", "km", digits),
                        new Column("from_h", "From", "h", digits),
                        new Column("to_h", "To", "h", digits),
                        new Column("capacity_share", "Capacity left", "share", digits)),
                Stream.concat(rows("True", history.unannounced()), rows("Noticed", history.noticed()))
                        .toList());
    }

    private static Stream<List<TableEntry>> rows(String kind, List<Incident> incidents) {
        return incidents.stream()
                .map(each -> Table.row(kind, each.atKm(), each.fromH(), each.toH(), each.capacityShare()));
    }
}
