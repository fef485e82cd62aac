package org.ecovsl.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The trade-off. A vehicle costs {@code (1 - mu) * hours + mu * scale * sum(lambda_p * E_p)}, with E in g/km.
 *
 * @param emissionWeight mu, from 0 to 1
 * @param emissionScale hours that 1 g/km is worth
 * @param pollutants lambda by pollutant, in any proportion: {@link CostFunction} scales them to sum to 1
 * @param speedBasis the speed at which emissions are evaluated
 * @param countQueueEmissions whether what vehicles emit in a queue is part of the cost
 */
public record Objective(
        double emissionWeight,
        double emissionScale,
        Map<String, Double> pollutants,
        SpeedBasis speedBasis,
        boolean countQueueEmissions) {
    /** Refuses weights out of range, and copies the map. */
    public Objective {
        if (!(emissionWeight >= 0 && emissionWeight <= 1 && emissionScale >= 0 && Double.isFinite(emissionScale))) {
            throw new IllegalArgumentException("The emission weight must be from 0 to 1, and the scale 0 or more");
        }
        if (!pollutants.values().stream().allMatch(weight -> weight >= 0 && Double.isFinite(weight))
                || pollutants.values().stream().noneMatch(weight -> weight > 0)) {
            throw new IllegalArgumentException("Pollutant weights must be 0 or more, and not all 0: " + pollutants);
        }
        pollutants = Collections.unmodifiableMap(new LinkedHashMap<>(pollutants));
    }

    /** The paper's objective: CO, NOx and HC in equal parts at the running speed, with a scale of 0.3. */
    public static Objective paper(double emissionWeight) {
        Map<String, Double> equal = new TreeMap<>(Map.of("CO", 1.0, "NOx", 1.0, "HC", 1.0));
        return new Objective(emissionWeight, 0.3, equal, SpeedBasis.RUNNING, false);
    }

    /** A copy on another speed basis. */
    public Objective withSpeedBasis(SpeedBasis basis) {
        return new Objective(emissionWeight, emissionScale, pollutants, basis, countQueueEmissions);
    }

    /** The speed at which a vehicle's emission factor is read. */
    public enum SpeedBasis {
        /** The length over the running time. */
        RUNNING,
        /** The length over the wait plus the running time, as in the paper's cost formula. */
        JOURNEY
    }
}
