package org.ecovsl.api;

import java.util.List;
import java.util.Optional;

/** Emissions of the average vehicle as a function of its mean speed. */
public interface EmissionModel {
    /** The pollutants' names, as scenarios and results spell them. */
    List<String> pollutants();

    /**
     * The emission factor, E<sub>p</sub>. Callers hold the speed within the model's range.
     *
     * @param pollutant an index into {@link #pollutants()}
     */
    double gramsPerKm(int pollutant, double speedKmh);

    /** What was assumed in making the model, a sentence each. */
    default List<String> notes() {
        return List.of();
    }

    /** Where the factors come from, with the edition, as a sentence for results. */
    default Optional<String> source() {
        return Optional.empty();
    }

    /** The lowest speed at which the factors hold. */
    default double minSpeedKmh() {
        return 10;
    }

    /** The highest speed at which the factors hold. */
    default double maxSpeedKmh() {
        return 130;
    }
}
