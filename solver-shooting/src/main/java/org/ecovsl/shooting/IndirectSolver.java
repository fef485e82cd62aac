package org.ecovsl.shooting;

import jakarta.inject.Inject;
import java.util.Optional;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/** The paper's method: solves Pontryagin's conditions arc by arc. It needs a {@link SignModel}. Under sign rules limits are discrete, and dynamic programming takes its place. */
public final class IndirectSolver implements Solver {
    private final SignProblem problem;
    private final EpisodeShooting episodes;
    private final SignSolver shooting;
    private final Solver solver;

    /**
     * Tabulates the model and the cost.
     *
     * @throws InputException if the model is not a {@link SignModel}
     */
    @Inject
    public IndirectSolver(TrafficModel model, CostFunction cost, ControlSetup setup) {
        this(model, cost, setup, true);
    }

    /** Without {@code tabulated} this is the plain version, the oracle for the tables. */
    IndirectSolver(TrafficModel model, CostFunction cost, ControlSetup setup, boolean tabulated) {
        if (!(model instanceof SignModel sign)) {
            throw new InputException(
                    "control.solver: 'indirect' needs a single-sign model with closed forms, such as lwr or ba-lwr. For this model choose 'direct'.");
        }
        problem = new SignProblem(sign, cost, setup);
        episodes = new EpisodeShooting(problem, tabulated);
        shooting = new SignSolver(problem, sign.hasCapacityDrop() ? episodes : new RampShooting(problem, episodes));
        solver = setup.signRules().isPresent() ? new LevelSolver(problem, setup) : shooting;
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        return solver.solve(horizon, plan);
    }

    @Override
    public void reset() {
        solver.reset();
    }

    @Override
    public Optional<Optimality> optimality() {
        return shooting.isSolved() ? Optional.of(new Certificate(problem).describe(episodes.shots)) : Optional.empty();
    }
}
