package org.ecovsl.control;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.PlantReport;
import org.ecovsl.api.SolveCounts;

/**
 * The result of one run. Means are over all vehicles, and zero if there were none.
 *
 * @param vehicles all that made the trip
 * @param travelTimeMin the mean of wait plus running time
 * @param emissionGramsPerKm the mean emission index, as the objective defines it
 * @param objective the mean cost
 * @param maxQueueVeh the longest queue, all origins together
 * @param totalTimeVehH the time that all vehicles spent waiting and driving
 * @param emissionsG the total of each pollutant: on the road at the running speed, plus in the queue
 * @param durationH until demand had ended and the plant was drained
 * @param solves how the controller's solves ended
 * @param warnings what the user should know, a sentence each
 * @param plant what a simulator has to add
 */
public record Outcome(
        double vehicles,
        double travelTimeMin,
        double emissionGramsPerKm,
        double objective,
        double maxQueueVeh,
        double totalTimeVehH,
        Map<String, Double> emissionsG,
        double durationH,
        SolveCounts solves,
        List<String> warnings,
        PlantReport plant) {
    /** Copies the collections, keeping their order. */
    public Outcome {
        emissionsG = Collections.unmodifiableMap(new LinkedHashMap<>(emissionsG));
        warnings = List.copyOf(warnings);
    }
}
