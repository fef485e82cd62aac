package org.ecovsl.experiments;

/** Short scenarios with a queue, which run in a moment. */
final class SmallRoads {
    static final Scenario SIGN = Scenario.parse("""
            road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400, lanes: 4}
            demand: {points: [[0, 5500], [0.25, 9500], [0.5, 5200]]}
            control: none
            """);

    /** Stretches begin at km 0, at the ramp and at the lane drop. */
    static final Scenario CORRIDOR = Scenario.parse("""
            road: {length_km: 5, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 6000, lanes: 3}
            demand: {points: [[0, 2500], [0.1, 4400], [0.4, 4400], [0.5, 2000]]}
            corridor:
              sections: [{from_km: 3.5, to_km: 5, lanes: 2}]
              signs: [{from_km: 1, to_km: 2.5}]
              on_ramps: [{at_km: 3, demand: [[0, 300], [0.5, 300]]}]
            control: none
            """);

    /** An incident without its closing brace. */
    static final String INCIDENT = "{at_km: 2.5, from_h: 0.1, to_h: 0.25, capacity_share: 0.3";

    private SmallRoads() {}

    /** Applies assignments that are separated by semicolons. */
    static Scenario with(Scenario base, String assignments) {
        Scenario scenario = base;
        for (String assignment : assignments.split(";", -1)) {
            scenario = scenario.with(assignment.strip());
        }
        return scenario;
    }

    static Scenario corridor(String assignments) {
        return with(CORRIDOR, assignments);
    }

    /** The single sign or the corridor, whichever a model is for. */
    static Scenario of(String model) {
        return (model.endsWith("lwr") ? SIGN : CORRIDOR).with("model", model);
    }
}
