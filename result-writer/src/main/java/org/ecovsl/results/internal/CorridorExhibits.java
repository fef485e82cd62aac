package org.ecovsl.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Heatmap;
import org.ecovsl.report.internal.Series;

/** Draws a corridor's {@link TrafficMap}s. */
final class CorridorExhibits {
    static final List<String> MAPS = Stream.of("speed", "density", "emissions")
            .flatMap(name -> Stream.of(name + "_map", name + "_map_no_control"))
            .toList();

    static final List<String> CHARTS = List.of("limits", "meters", "queues");

    private CorridorExhibits() {}

    /** Speed, density and emissions, each with and without control on one scale; then the controls and queues. */
    static List<Exhibit> of(TrafficMap controlled, TrafficMap baseline) {
        List<Exhibit> exhibits = new ArrayList<>();
        exhibits.addAll(pair("speed", new Axis("Speed", "km/h"), TrafficMap::speedKmh, controlled, baseline));
        exhibits.addAll(pair("density", new Axis("Density", "veh/km"), TrafficMap::densityVpk, controlled, baseline));
        exhibits.addAll(pair(
                "emissions",
                new Axis("Emission index", "g/km/h"),
                TrafficMap::emissionsGramsPerKmH,
                controlled,
                baseline));
        double columnH = controlled.columnH();
        Stream.of(
                        new Chart(
                                CHARTS.get(0),
                                "Limits",
                                Trace.TIME,
                                new Axis("Speed", "km/h"),
                                series(controlled.limitsKmh(), columnH, i -> "Sign " + (i + 1))),
                        new Chart(
                                CHARTS.get(1),
                                "Metering rates",
                                Trace.TIME,
                                new Axis("Rate", "share"),
                                series(controlled.rates(), columnH, i -> "Meter " + (i + 1))),
                        new Chart(
                                CHARTS.get(2),
                                "Queues at the origins",
                                Trace.TIME,
                                new Axis("Queue", "veh"),
                                series(controlled.queuesVeh(), columnH, i -> i == 0 ? "Mainline" : "Ramp " + i)))
                .filter(chart -> !chart.series().isEmpty())
                .forEach(exhibits::add);
        return exhibits;
    }

    private static List<Heatmap> pair(
            String id,
            Axis quantity,
            Function<TrafficMap, List<List<Double>>> values,
            TrafficMap controlled,
            TrafficMap baseline) {
        double highest = Stream.of(controlled, baseline)
                .map(values)
                .flatMap(List::stream)
                .flatMap(List::stream)
                .filter(Double::isFinite)
                .max(Double::compare)
                .orElse(1.0);
        Axis place = new Axis("Place", "km");
        return List.of(
                new Heatmap(
                        id + "_map",
                        quantity.label() + " with control",
                        Trace.TIME,
                        controlled.columnH(),
                        place,
                        controlled.rowKm(),
                        quantity,
                        highest,
                        values.apply(controlled)),
                new Heatmap(
                        id + "_map_no_control",
                        quantity.label() + " without control",
                        Trace.TIME,
                        baseline.columnH(),
                        place,
                        baseline.rowKm(),
                        quantity,
                        highest,
                        values.apply(baseline)));
    }

    private static List<Series> series(List<List<Double>> lines, double columnH, IntFunction<String> name) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> Series.of(
                        name.apply(i),
                        Series.Style.STEP,
                        i,
                        IntStream.range(0, lines.get(i).size())
                                .mapToDouble(column -> column * columnH)
                                .toArray(),
                        lines.get(i).stream().mapToDouble(Double::doubleValue).toArray()))
                .toList();
    }
}
