package org.ecovsl.reproduce.internal;

import java.util.List;
import org.ecovsl.api.Road;
import org.ecovsl.balwr.Acceleration;
import org.ecovsl.balwr.AccelerationWave;
import org.ecovsl.balwr.TrafficState;
import org.ecovsl.report.internal.Axis;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Point;
import org.ecovsl.report.internal.Series;

/** The paper's figure of transitions: a queue at 50 km/h whose limit rises to 85, and then to 120. */
final class Waves {
    private static final double QUEUE_KMH = 50;
    private static final double FIRST_RISE_KMH = 85;
    private static final double SECOND_RISE_KMH = 120;

    private Waves() {}

    static String id(Setup setup) {
        return "transitions_" + setup.key();
    }

    static Chart chart(Setup setup) {
        Road road = new Road(10, 120, 24, setup.capacityVph);
        AccelerationWave first = AccelerationWave.fromQueue(road, Acceleration.constant(1), QUEUE_KMH, FIRST_RISE_KMH);
        List<TrafficState> states = List.of(
                first.start(), first.end(), first.raisedTo(SECOND_RISE_KMH).end());
        List<Point> path = states.stream()
                .map(state -> new Point(state.densityVpk(), state.flowVph(), ""))
                .toList();
        List<Point> settled = states.stream()
                .map(state -> new Point(state.densityVpk(), state.flowVph(), Math.round(state.speedKmh()) + " km/h"))
                .toList();
        // The whole diagram would leave the transitions too small to read.
        double lowestVph = 0.7 * road.capacityVph();
        Series diagram = Series.of(
                "Top of the fundamental diagram",
                Series.Style.LINE,
                0,
                new double[] {
                    lowestVph / road.freeSpeedKmh(),
                    road.criticalDensityVpk(),
                    road.jamDensityVpk() - lowestVph / road.waveSpeedKmh()
                },
                new double[] {lowestVph, road.capacityVph(), lowestVph});
        return new Chart(
                id(setup),
                "Transitions as the limit rises over a queue, at " + setup.label(),
                new Axis("Density", "veh/km"),
                new Axis("Flow", "veh/h"),
                List.of(
                        diagram,
                        new Series("Acceleration waves", Series.Style.LINE, 3, path),
                        new Series("Settled states", Series.Style.POINTS, 3, settled)));
    }
}
