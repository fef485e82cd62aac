package org.ecovsl.api.doubt;

import java.util.Arrays;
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
        List<Corridor.Cell> cells = stated.corridor().cells();
        double[] speedKmh =
                cells.stream().mapToDouble(cell -> cell.road().freeSpeedKmh()).toArray();
        double[] flowVph =
                cells.stream().mapToDouble(cell -> cell.road().capacityVph()).toArray();
        boolean isFaster = false;
        for (StretchBelief stretch : stretches) {
            isFaster |= stretch.freeSpeedKmh().value() > speedKmh[stretch.fromCell()];
            Arrays.fill(
                    speedKmh,
                    stretch.fromCell(),
                    stretch.toCell(),
                    stretch.freeSpeedKmh().value());
            Arrays.fill(flowVph, stretch.fromCell(), stretch.toCell(), capacityVph.applyAsDouble(stretch));
        }
        Freeway road = (isFaster ? stated.withOwnStep() : stated)
                .withNonCompliance(nonCompliance.value())
                .withDiagrams((cell, given) ->
                        new Road(given.lengthKm(), speedKmh[cell], given.waveSpeedKmh(), flowVph[cell]));
        return road.withIncidents(Stream.concat(stated.corridor().incidents().stream(), noticedIncidents.stream())
                .toList());
    }
}
