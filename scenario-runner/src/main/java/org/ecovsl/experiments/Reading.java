package org.ecovsl.experiments;

import org.ecovsl.api.InputException;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.scenario.internal.CorridorKeys;
import org.ecovsl.scenario.internal.CorridorPlaces;
import org.ecovsl.scenario.internal.Findings;
import org.ecovsl.scenario.internal.InstalledParts;
import org.ecovsl.scenario.internal.Resolution;

/** A scenario's keys and parts, with what reading them found. */
record Reading(Resolution resolution, Assembly parts, Findings findings) {
    /** By how much the shortest cell grows from one attempt to the next. */
    private static final double GROWTH = 1.1;

    /**
     * Reads a scenario with cells that are long enough for its {@code corridor.step_s}. Only a model knows its fastest
     * wave, so the shortest cell grows until the model and the plant accept the step, or it is as long as the usual one.
     */
    static Reading withStableCells(Scenario scenario, Catalogue catalogue) {
        double stableKm = 0;
        while (true) {
            Findings findings = new Findings();
            scenario.problems().forEach(findings::problem);
            scenario.notes().forEach(findings::note);
            Resolution resolution = Resolution.read(
                    scenario.tree(), scenario.label(), new InstalledParts(catalogue.parts()), stableKm, findings);
            Reading reading = new Reading(resolution, new Assembly(resolution, catalogue), findings);
            CorridorPlaces places = resolution.traffic().places().orElse(null);
            if (places == null
                    || places.grid().shortestKm() >= places.evenKm()
                    || places.shortestKm >= places.evenKm()
                    || !reading.refusesStep()) {
                return reading;
            }
            stableKm = GROWTH * Math.max(places.shortestKm, places.grid().shortestKm());
        }
    }

    private boolean refusesStep() {
        if (resolution
                .traffic()
                .corridor()
                .filter(corridor -> corridor.stepH().isPresent())
                .isEmpty()) {
            return false;
        }
        try {
            parts.get(TrafficModel.class);
            parts.get(Plant.class).close();
            return false;
        } catch (InputException e) {
            return e.problems().stream().anyMatch(problem -> problem.startsWith("corridor." + CorridorKeys.STEP.key()));
        }
    }
}
