package org.ecovsl.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A simulator's own account of a run, beside the one that follows from its {@link TrafficSink}.
 *
 * @param figures by keys that carry their units, such as {@code travel_time_min}
 * @param emissionsG the total of each pollutant, by the simulator's own emission model
 * @param files texts that are worth keeping, by plain file name
 * @param warnings what the user should know, a sentence each
 * @param version the simulator that made the run, as in {@link Plant#version}
 */
public record PlantReport(
        Map<String, Double> figures,
        Map<String, Double> emissionsG,
        Map<String, String> files,
        List<String> warnings,
        Optional<String> version) {
    /** The report of a plant that has nothing to add. */
    public static final PlantReport NONE = new PlantReport(Map.of(), Map.of(), Map.of(), List.of());

    /** Copies the collections, keeping their order. */
    public PlantReport {
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
        emissionsG = Collections.unmodifiableMap(new LinkedHashMap<>(emissionsG));
        files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
        warnings = List.copyOf(warnings);
    }

    /** A report that names no version. */
    public PlantReport(
            Map<String, Double> figures,
            Map<String, Double> emissionsG,
            Map<String, String> files,
            List<String> warnings) {
        this(figures, emissionsG, files, warnings, Optional.empty());
    }
}
