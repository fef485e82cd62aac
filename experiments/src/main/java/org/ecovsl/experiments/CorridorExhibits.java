package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Layout;
import org.ecovsl.experiments.internal.Trace;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Heatmap;
import org.ecovsl.report.internal.Series;

/** Draws what {@link SpaceTime} has noted. */
final class CorridorExhibits {
    static final List<String> MAPS = Stream.of("speed", "density", "emissions")
            .flatMap(name -> Stream.of(name + "_map", name + "_map_no_control"))
            .toList();

    static final List<String> CHARTS = List.of("limits", "meters", "queues");

    private CorridorExhibits() {}

    /** Speed, density and emissions, each with and without control on one scale; then the controls and queues. */
    static List<Exhibit> of(SpaceTime controlled, SpaceTime baseline) {
        List<Axis> axes =
                List.of(new Axis("Speed", "km/h"), new Axis("Density", "veh/km"), new Axis("Emission index", "g/km/h"));
        List<Exhibit> exhibits = new ArrayList<>();
        for (int kind = 0; kind < axes.size(); kind++) {
            List<List<List<Double>>> values = List.of(controlled.values(kind), baseline.values(kind));
            double highest = values.stream()
                    .flatMap(List::stream)
                    .flatMap(List::stream)
                    .filter(Double::isFinite)
                    .max(Double::compare)
                    .orElse(1.0);
            for (int run = 0; run < 2; run++) {
                SpaceTime source = run == 0 ? controlled : baseline;
                exhibits.add(new Heatmap(
                        MAPS.get(2 * kind + run),
                        axes.get(kind).label() + (run == 0 ? " with control" : " without control"),
                        Trace.TIME,
                        source.columnH(),
                        new Axis("Place", "km"),
                        source.rowKm(),
                        axes.get(kind),
                        highest,
                        values.get(run)));
            }
        }
        Layout layout = controlled.layout();
        Stream.of(
                        new Chart(
                                CHARTS.get(0),
                                "Limits",
                                Trace.TIME,
                                new Axis("Speed", "km/h"),
                                series(controlled, 0, layout.signs(), i -> "Sign " + (i + 1))),
                        new Chart(
                                CHARTS.get(1),
                                "Metering rates",
                                Trace.TIME,
                                new Axis("Rate", "share"),
                                series(controlled, layout.signs(), layout.meters(), i -> "Meter " + (i + 1))),
                        new Chart(
                                CHARTS.get(2),
                                "Queues at the origins",
                                Trace.TIME,
                                new Axis("Queue", "veh"),
                                series(
                                        controlled,
                                        layout.controls(),
                                        layout.origins(),
                                        i -> i == 0 ? "Mainline" : "Ramp " + i)))
                .filter(chart -> !chart.series().isEmpty())
                .forEach(exhibits::add);
        return exhibits;
    }

    private static List<Series> series(SpaceTime source, int first, int count, IntFunction<String> name) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] means = source.means(first + i);
                    return Series.of(
                            name.apply(i),
                            Series.Style.STEP,
                            i,
                            IntStream.range(0, means.length)
                                    .mapToDouble(at -> at * source.columnH())
                                    .toArray(),
                            means);
                })
                .toList();
    }
}
