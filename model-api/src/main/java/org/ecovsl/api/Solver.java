package org.ecovsl.api;

import java.util.Optional;

/**
 * Finds the cheapest plan over a horizon. A solver gets its model, {@link CostFunction} and {@link ControlSetup} when it
 * is made, and throws {@link InputException} then if it cannot work with them.
 */
public interface Solver {
    /**
     * Solves one problem. A solver starts from its last solution, shifted to the horizon's start time.
     *
     * @param plan receives the result, which is meaningless if the solve fails
     * @return whether the solve converged
     */
    boolean solve(Horizon horizon, Plan plan);

    /** Forgets the last solution, so that the next solve starts cold. */
    default void reset() {}

    /** Costates, arcs and residuals of the last solve, if this solver has them. */
    default Optional<Optimality> optimality() {
        return Optional.empty();
    }
}
