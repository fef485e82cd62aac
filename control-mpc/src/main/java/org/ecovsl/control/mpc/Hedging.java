package org.ecovsl.control.mpc;

import java.util.List;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Planning;
import org.ecovsl.api.Solver;
import org.ecovsl.api.doubt.RoadBelief;

/** How a horizon's problem is posed when the road is in doubt. */
interface Hedging {
    /**
     * Does for a belief what {@link Planning#start} does for a known road.
     *
     * @return the solver of the problem that the horizon now holds
     */
    Solver pose(Measurement measurement, RoadBelief belief, double extraShare, Horizon horizon);

    /** Makes the first step of the solver's plan the one that the futures share. */
    default void amend(Plan plan) {}

    /** What the user should know, a sentence each. */
    default List<String> warnings() {
        return List.of();
    }

    /** Forgets the run so far. */
    default void reset() {}
}
