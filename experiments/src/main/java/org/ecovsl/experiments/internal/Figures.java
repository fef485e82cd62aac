package org.ecovsl.experiments.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;

/** The keys under which every {@code summary.json} gives a run's figures. */
public final class Figures {
    private Figures() {}

    /** All of one run. */
    public static Map<String, Object> of(Outcome outcome) {
        Map<String, Object> figures = Text.object("vehicles", outcome.vehicles());
        figures.put("travel_time_min", outcome.travelTimeMin());
        figures.put("emission_g_per_km", outcome.emissionGramsPerKm());
        figures.put("objective", outcome.objective());
        figures.put("max_queue_veh", outcome.maxQueueVeh());
        figures.put("total_time_veh_h", outcome.totalTimeVehH());
        figures.put("duration_h", outcome.durationH());
        figures.put("emissions_g", outcome.emissionsG());
        if (!outcome.plant().figures().isEmpty()) {
            Map<String, Object> own = new LinkedHashMap<>(outcome.plant().figures());
            own.put("emissions_g", outcome.plant().emissionsG());
            figures.put("simulator", own);
        }
        figures.put("solves", of(outcome.solves()));
        figures.put("warnings", outcome.warnings());
        return figures;
    }

    /** How the solves ended. */
    public static Map<String, Object> of(SolveCounts solves) {
        return Text.object("count", solves.count(), "failed", solves.failed(), "fallbacks", solves.fallbacks());
    }
}
