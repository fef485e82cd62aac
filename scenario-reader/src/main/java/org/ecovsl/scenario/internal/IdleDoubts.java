package org.ecovsl.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.doubt.Freeway;

/** As {@link IdleKeys}, for the keys of a road that is doubted, or that differs for the plant. */
final class IdleDoubts {
    private static final Set<String> WITHOUT_BELIEF = Set.of("none", "schedule", "feedback", "open-loop");

    private IdleDoubts() {}

    static List<String> notes(Resolution scenario) {
        List<String> notes = new ArrayList<>();
        String controller = scenario.partName(Slot.CONTROL);
        boolean doubts = scenario.traffic().capacitySd() > 0;
        Freeway stated = scenario.traffic().stated().orElseThrow();
        Freeway real = scenario.plantRoad().road().orElseThrow();
        if (doubts && WITHOUT_BELIEF.contains(controller)) {
            notes.add("road.capacity_sd: the road is learnt, but '" + controller
                    + "' does not plan with what is learnt.");
        }
        if (!doubts
                && controller.equals("mpc")
                && !stated.corridor().incidents().containsAll(real.corridor().incidents())) {
            notes.add("corridor.incidents: the controller is not told of them all, and looks for the others only if"
                    + " road.capacity_sd is above 0.");
        }
        if (scenario.partName(Slot.PLANT).equals("sumo")) {
            noteIfDiffers(notes, stated.road().capacityVph(), real.road().capacityVph(), Keys.CAPACITY);
            noteIfDiffers(notes, stated.road().waveSpeedKmh(), real.road().waveSpeedKmh(), Keys.WAVE_SPEED);
        }
        return notes;
    }

    private static void noteIfDiffers(List<String> notes, double stated, double real, Parameter<Double> key) {
        if (stated != real) {
            notes.add("plant.road." + key.key()
                    + ": does not change SUMO's traffic, whose diagram comes from plant.vehicle.");
        }
    }
}
