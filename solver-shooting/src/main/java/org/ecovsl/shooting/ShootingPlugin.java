package org.ecovsl.shooting;

import org.ecovsl.api.Plugin;

/** Offers the two shooting solvers. */
public final class ShootingPlugin extends Plugin {
    /** Called by the service loader. */
    public ShootingPlugin() {}

    @Override
    protected void configure() {
        addSolver("indirect", "Multiple shooting on Pontryagin's conditions, as in the paper.", IndirectSolver.class);
        addSolver(
                "direct",
                "Optimises the controls directly, with any model.",
                DirectSolver.class,
                DirectSolver.MOVES,
                DirectSolver.STEPS_PER_MOVE,
                DirectSolver.CHANGE_PENALTY,
                DirectSolver.QUEUE_PENALTY,
                DirectSolver.STARTS,
                DirectSolver.ITERATIONS);
    }
}
