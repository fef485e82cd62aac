package org.ecovsl.shooting;

import jakarta.inject.Inject;
import java.util.Optional;
import org.ecovsl.api.Certifier;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.SolveReport;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.shooting.internal.indirect.EpisodeShooting;
import org.ecovsl.shooting.internal.indirect.RampShooting;
import org.ecovsl.shooting.internal.levels.LevelSolver;
import org.ecovsl.shooting.internal.planning.SignSolver;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.jspecify.annotations.Nullable;

/** The paper's method: solves Pontryagin's conditions arc by arc. It needs a {@link SignModel}. Under sign rules limits are discrete, and dynamic programming takes its place. */
public final class IndirectSolver implements Solver {
    private final TrafficModel model;
    private final ControlSetup setup;
    private final SignSolver shooting;
    private final Solver solver;
    private @Nullable LastSolve last;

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
        this.model = model;
        this.setup = setup;
        SignProblem problem = new SignProblem(sign, cost, setup);
        EpisodeShooting episodes = new EpisodeShooting(problem, tabulated);
        shooting = new SignSolver(problem, sign.hasCapacityDrop() ? episodes : new RampShooting(problem, episodes));
        solver = setup.signRules().isPresent() ? new LevelSolver(problem, setup) : shooting;
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        boolean solved = solver.solve(horizon, plan);
        if (shooting.isSolved()) {
            if (last == null || !last.fits(horizon)) {
                last = LastSolve.sizedFor(horizon, model, setup);
            }
            last.remember(horizon, plan);
        }
        return solved;
    }

    @Override
    public void reset() {
        solver.reset();
    }

    @Override
    public Optional<Optimality> optimality() {
        LastSolve solve = last;
        if (solve == null || !shooting.isSolved()) {
            return Optional.empty();
        }
        int shots = report().orElseThrow().iterations();
        return certifier().map(certifier -> certifier.certify(solve.horizon(), solve.plan(), shots));
    }

    @Override
    public Optional<SolveReport> report() {
        return solver.report();
    }

    @Override
    public Optional<Certifier> certifier() {
        return solver.certifier();
    }
}
