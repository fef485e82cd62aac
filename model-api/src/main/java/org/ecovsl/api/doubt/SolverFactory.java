package org.ecovsl.api.doubt;

import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/** Makes the chosen solver, with its parameters, for another model than the one that the scenario states. */
@FunctionalInterface
public interface SolverFactory {
    /** A new solver for a model of a road. */
    Solver solverFor(Freeway road, TrafficModel model);
}
