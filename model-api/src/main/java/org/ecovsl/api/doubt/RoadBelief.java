package org.ecovsl.api.doubt;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;

/**
 * What has been learnt of a road by one moment. A controller finds it in {@link Measurement#belief()}. Immutable.
 *
 * @param stated the road as the controller was told it
 * @param models makes the prediction model
 * @param stretches from upstream; they cover the road
 * @param nonCompliance the share by which drivers exceed a limit
 * @param noticedIncidents those that nobody announced, each with a guess at its end
 */
public record RoadBelief(
        Freeway stated,
        ModelFactory models,
        List<StretchBelief> stretches,
        Uncertain nonCompliance,
        List<Corridor.Incident> noticedIncidents) {
    /** Copies the lists. */
    public RoadBelief {
        stretches = List.copyOf(stretches);
        noticedIncidents = List.copyOf(noticedIncidents);
    }

    /** The road with the likeliest value of everything. */
    public Freeway likeliest() {
        return withCapacities(StretchBelief::capacityVph);
    }

    /** The same with each capacity at its quantile for a probability. */
    public Freeway atQuantile(double probability) {
        return withCapacities(stretch -> stretch.quantileVph().applyAsDouble(probability));
    }

    /** The same with any capacity for each stretch. */
    public Freeway withCapacities(ToDoubleFunction<StretchBelief> capacityVph) {
        Freeway road = stated.withNonCompliance(nonCompliance.value());
        for (StretchBelief stretch : stretches) {
            double speedKmh = stretch.freeSpeedKmh().value();
            double flowVph = capacityVph.applyAsDouble(stretch);
            if (speedKmh
                    > stated.corridor().cells().get(stretch.fromCell()).road().freeSpeedKmh()) {
                road = road.withOwnStep();
            }
            road = road.withDiagrams(
                    stretch.fromCell(),
                    stretch.toCell(),
                    given -> new Road(given.lengthKm(), speedKmh, given.waveSpeedKmh(), flowVph));
        }
        return road.withIncidents(Stream.concat(stated.corridor().incidents().stream(), noticedIncidents.stream())
                .toList());
    }
}
