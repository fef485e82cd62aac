package org.ecovsl.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Road;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.api.doubt.StretchBelief;
import org.ecovsl.api.doubt.Uncertain;
import org.ecovsl.results.internal.BeliefHistory;
import org.ecovsl.results.internal.BeliefHistory.Estimate;
import org.ecovsl.scenario.internal.CellGrid;
import org.ecovsl.scenario.internal.Resolution;

/** Sets a belief beside the truth, with places in km. */
final class BeliefCheck {
    private static final double LOW = 0.05;
    private static final double HIGH = 0.95;

    /** The standard normal quantile of {@link #HIGH}. */
    private static final double HIGH_SD = 1.6448536269514722;

    private final CellGrid grid;
    private final List<Corridor.Incident> unannounced;

    BeliefCheck(Resolution scenario) {
        grid = scenario.traffic().places().orElseThrow().grid();
        unannounced = scenario.unannouncedIncidents();
    }

    /** {@code truth} is the plant's road at that time, if it is known. */
    BeliefHistory.Moment moment(double timeH, RoadBelief belief, Optional<Freeway> truth) {
        List<Corridor.Incident> real = unannounced.stream()
                .filter(incident -> incident.fromH() <= timeH && timeH < incident.toH())
                .toList();
        return new BeliefHistory.Moment(
                timeH,
                belief.stretches().stream()
                        .map(stretch -> new BeliefHistory.Stretch(
                                boundaryKm(stretch.fromCell()),
                                boundaryKm(stretch.toCell()),
                                stretch.isBottleneck(),
                                capacityVph(stretch, truth),
                                normal(stretch.freeSpeedKmh(), read(truth, road -> freeSpeedKmh(road, stretch))),
                                leastShare(belief.noticedIncidents(), stretch),
                                leastShare(real, stretch)))
                        .toList(),
                normal(
                        belief.nonCompliance(),
                        read(truth, road -> road.corridor().nonCompliance())));
    }

    /** The real incidents that were not announced, and have begun by a time. */
    List<BeliefHistory.Incident> unannouncedBy(double timeH) {
        return unannounced.stream()
                .filter(incident -> incident.fromH() <= timeH)
                .sorted(Comparator.comparingDouble(Corridor.Incident::fromH))
                .map(each -> new BeliefHistory.Incident(placeKm(each), each.fromH(), each.toH(), each.capacityShare()))
                .toList();
    }

    /** An incident holds what leaves its cell. */
    double placeKm(Corridor.Incident incident) {
        return boundaryKm(incident.cell() + 1);
    }

    /** To the metre, without what the sum of the cells' lengths adds. */
    private double boundaryKm(int boundary) {
        return Math.rint(1000 * grid.boundaryKm(boundary)) / 1000;
    }

    private static Estimate capacityVph(StretchBelief stretch, Optional<Freeway> truth) {
        return new Estimate(
                stretch.capacityVph(),
                stretch.quantileVph().applyAsDouble(LOW),
                stretch.quantileVph().applyAsDouble(HIGH),
                read(
                        truth,
                        road -> diagrams(road, stretch)
                                .mapToDouble(Road::capacityVph)
                                .min()
                                .orElseThrow()));
    }

    /** The mean by length, taken from the first cell's speed so that equal speeds give it exactly. */
    private static double freeSpeedKmh(Freeway road, StretchBelief stretch) {
        double firstKmh = diagrams(road, stretch).findFirst().orElseThrow().freeSpeedKmh();
        return firstKmh
                + diagrams(road, stretch)
                                .mapToDouble(cell -> cell.lengthKm() * (cell.freeSpeedKmh() - firstKmh))
                                .sum()
                        / diagrams(road, stretch).mapToDouble(Road::lengthKm).sum();
    }

    private static Stream<Road> diagrams(Freeway road, StretchBelief stretch) {
        return road.corridor().cells().subList(stretch.fromCell(), stretch.toCell()).stream()
                .map(Corridor.Cell::road);
    }

    private static double leastShare(List<Corridor.Incident> incidents, StretchBelief stretch) {
        return incidents.stream()
                .filter(incident -> stretch.fromCell() <= incident.cell() && incident.cell() < stretch.toCell())
                .mapToDouble(Corridor.Incident::capacityShare)
                .reduce(1, Math::min);
    }

    private static Estimate normal(Uncertain believed, OptionalDouble truth) {
        double reach = HIGH_SD * believed.sd();
        return new Estimate(believed.value(), believed.value() - reach, believed.value() + reach, truth);
    }

    private static OptionalDouble read(Optional<Freeway> truth, ToDoubleFunction<Freeway> value) {
        return truth.stream().mapToDouble(value).findFirst();
    }
}
