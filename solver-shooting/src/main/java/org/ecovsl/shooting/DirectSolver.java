package org.ecovsl.shooting;

import jakarta.inject.Inject;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/** Direct multiple shooting: the queue of every step is an unknown, and an interior-point method closes the gaps. */
public final class DirectSolver implements Solver {
    private final SignSolver solver;

    /**
     * Tabulates the cost.
     *
     * @throws InputException if the model is not a {@link SignModel}
     */
    @Inject
    public DirectSolver(TrafficModel model, CostFunction cost, ControlSetup setup) {
        if (!(model instanceof SignModel sign)) {
            throw new InputException("control.solver: 'direct' needs a single-sign model with closed forms.");
        }
        SignProblem problem = new SignProblem(sign, cost, setup);
        solver = new SignSolver(problem, new DirectRelaxation(problem));
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        return solver.solve(horizon, plan);
    }

    @Override
    public void reset() {
        solver.reset();
    }
}
