package org.ecovsl.results.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Series;
import org.ecovsl.results.internal.BeliefHistory.Estimate;
import org.ecovsl.results.internal.BeliefHistory.Moment;
import org.ecovsl.results.internal.BeliefHistory.Stretch;
import org.ecovsl.scenario.internal.Text;

/** Draws the belief against the truth over time. */
final class BeliefCharts {
    /** So many bottlenecks get a chart. */
    static final int MAX_BOTTLENECKS = 12;

    private static final String CAPACITY = "belief_capacity_";
    private static final String FREE_SPEED = "belief_free_speed";
    private static final String COMPLIANCE = "belief_compliance";
    private static final String INCIDENTS = "belief_incidents";

    static final List<String> IDS = Stream.concat(
                    IntStream.rangeClosed(1, MAX_BOTTLENECKS).mapToObj(number -> CAPACITY + number),
                    Stream.of(FREE_SPEED, COMPLIANCE, INCIDENTS))
            .toList();

    /** Values that differ by less than these are the same to a reader. */
    private static final double SAME_KMH = 0.05;

    private static final double SAME_SHARE = 5e-4;

    private static final int BELIEVED = 0;
    private static final int TRUE = 3;
    private static final int RANGE = 5;

    private final BeliefHistory history;
    private final double[] timesH;

    private BeliefCharts(BeliefHistory history) {
        this.history = history;
        timesH = history.moments().stream().mapToDouble(Moment::timeH).toArray();
    }

    /** The charts that have something to show; none if there was only one decision. */
    static List<Chart> of(BeliefHistory history, boolean hasSigns) {
        return history.moments().size() < 2 ? List.of() : new BeliefCharts(history).all(hasSigns);
    }

    private List<Chart> all(boolean hasSigns) {
        List<Chart> charts = new ArrayList<>();
        for (int index : chartedStretches()) {
            Stretch stretch = history.last().stretches().get(index);
            charts.add(chart(
                    CAPACITY + (charts.size() + 1),
                    "Capacity at km " + Text.number(stretch.fromKm()),
                    new Axis("Capacity", "veh/h"),
                    capacities(index)));
        }
        List<Estimate> speeds = overTime(BeliefCharts::meanFreeSpeedKmh);
        if (varies(speeds, SAME_KMH)) {
            String title = history.last().stretches().size() > 1 ? "Free speed, mean along the road" : "Free speed";
            charts.add(chart(FREE_SPEED, title, new Axis("Speed", "km/h"), speeds));
        }
        List<Estimate> excess = overTime(Moment::nonCompliance);
        if (hasSigns && varies(excess, SAME_SHARE)) {
            charts.add(chart(
                    COMPLIANCE, "By how much drivers exceed a limit", new Axis("Non-compliance", "share"), excess));
        }
        List<Series> incidents = List.of(
                leastShare("Noticed", BELIEVED, Stretch::noticedShare),
                leastShare("True", TRUE, Stretch::unannouncedShare));
        if (incidents.stream().flatMap(series -> series.points().stream()).anyMatch(point -> point.y() < 1)) {
            charts.add(new Chart(
                    INCIDENTS,
                    "Capacity left by the worst unannounced incident",
                    Trace.TIME,
                    new Axis("Capacity", "share"),
                    incidents));
        }
        return charts;
    }

    /** The bottlenecks from upstream; of too many, those at which the belief or the truth strays furthest. */
    private List<Integer> chartedStretches() {
        List<Stretch> stretches = history.last().stretches();
        double[] spread = IntStream.range(0, stretches.size())
                .mapToDouble(index -> spread(capacities(index))
                        / stretches.get(index).capacityVph().value())
                .toArray();
        return IntStream.range(0, stretches.size())
                .filter(index -> stretches.get(index).isBottleneck())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -spread[index]))
                .limit(MAX_BOTTLENECKS)
                .sorted()
                .toList();
    }

    private List<Estimate> capacities(int stretch) {
        return overTime(moment -> moment.stretches().get(stretch).capacityVph());
    }

    private List<Estimate> overTime(Function<Moment, Estimate> estimate) {
        return history.moments().stream().map(estimate).toList();
    }

    private static boolean varies(List<Estimate> estimates, double same) {
        return spread(estimates) > same;
    }

    /** From the least to the greatest of all believed and true values. */
    private static double spread(List<Estimate> estimates) {
        var values = estimates.stream()
                .flatMapToDouble(each -> DoubleStream.concat(DoubleStream.of(each.value()), each.truth().stream()))
                .summaryStatistics();
        return values.getMax() - values.getMin();
    }

    private static Estimate meanFreeSpeedKmh(Moment moment) {
        double truthKmh = mean(moment, speed -> speed.truth().orElse(Double.NaN));
        return new Estimate(
                mean(moment, Estimate::value),
                mean(moment, Estimate::low),
                mean(moment, Estimate::high),
                Double.isNaN(truthKmh) ? OptionalDouble.empty() : OptionalDouble.of(truthKmh));
    }

    private static double mean(Moment moment, ToDoubleFunction<Estimate> speedKmh) {
        List<Stretch> stretches = moment.stretches();
        return stretches.stream()
                        .mapToDouble(
                                each -> (each.toKm() - each.fromKm()) * speedKmh.applyAsDouble(each.freeSpeedKmh()))
                        .sum()
                / stretches.get(stretches.size() - 1).toKm();
    }

    private Chart chart(String id, String title, Axis quantity, List<Estimate> estimates) {
        Function<ToDoubleFunction<Estimate>, double[]> column =
                value -> estimates.stream().mapToDouble(value).toArray();
        List<Series> series = new ArrayList<>(List.of(
                Series.band("5 to 95% range", RANGE, timesH, column.apply(Estimate::low), column.apply(Estimate::high)),
                Series.of("Believed", Series.Style.LINE, BELIEVED, timesH, column.apply(Estimate::value))));
        if (estimates.stream().allMatch(each -> each.truth().isPresent())) {
            series.add(Series.of(
                    "True",
                    Series.Style.LINE,
                    TRUE,
                    timesH,
                    column.apply(each -> each.truth().orElseThrow())));
        }
        return new Chart(id, title, Trace.TIME, quantity, series);
    }

    private Series leastShare(String name, int group, ToDoubleFunction<Stretch> share) {
        return Series.of(
                name,
                Series.Style.STEP,
                group,
                timesH,
                history.moments().stream()
                        .mapToDouble(moment ->
                                moment.stretches().stream().mapToDouble(share).reduce(1, Math::min))
                        .toArray());
    }
}
