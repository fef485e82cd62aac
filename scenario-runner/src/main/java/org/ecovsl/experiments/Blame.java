package org.ecovsl.experiments;

import java.util.function.Supplier;
import org.ecovsl.api.PlantException;
import org.ecovsl.control.internal.accounting.NotFinite;
import org.ecovsl.scenario.internal.Resolution;
import org.ecovsl.scenario.internal.Slot;

/** Names the part of a scenario that gave a number that is not finite. The closed loop knows only its role. */
final class Blame {
    private Blame() {}

    /**
     * Does a job that runs a closed loop.
     *
     * @throws PlantException with the part's name, if one gives NaN or infinity
     */
    static <T> T naming(Resolution scenario, Supplier<T> job) {
        try {
            return job.get();
        } catch (NotFinite e) {
            String message = switch (e.source()) {
                case PLANT -> e.naming(scenario.partName(Slot.PLANT));
                case EMISSIONS -> e.naming(scenario.partName(Slot.EMISSIONS));
                case COST -> String.valueOf(e.getMessage());
            };
            throw new PlantException(message, e);
        }
    }
}
