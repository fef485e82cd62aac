package org.ecovsl.shooting;

import org.ecovsl.api.Plugin;

/** Offers the two shooting solvers. */
public final class ShootingPlugin extends Plugin {
    /** Called by the service loader. */
    public ShootingPlugin() {}

    @Override
    protected void configure() {
        addSolver("indirect", "Multiple shooting on Pontryagin's conditions, as in the paper.", IndirectSolver.class);
        addSolver("direct", "Multiple shooting by an interior-point method with Riccati steps.", DirectSolver.class);
    }
}
