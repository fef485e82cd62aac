package org.ecovsl.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;

/**
 * The problems that a controller meets over one period of the paper's demand, repeated without end so that every step of
 * any horizon has traffic. Each starts a step after the last, from the state that the last plan led to, and every step's
 * demand is drawn anew with a deviation of half a per cent.
 */
final class Problems {
    static final int COUNT = 240;
    private static final double DEVIATION = 0.005;

    private final List<Horizon> horizons = new ArrayList<>();
    private long solved;

    Problems(SignModel model, ControlSetup setup) {
        Random random = new Random(1);
        Solver solver = Paper.solver("indirect", model, setup);
        Plan plan = new Plan(Layout.SINGLE_SIGN, setup.horizonSteps());
        Command command = new Command(Layout.SINGLE_SIGN);
        command.setDurationH(Paper.STEP_H);
        double[] limit = setup.uncontrolled(Layout.SINGLE_SIGN);
        double[] state = model.initialState(limit);
        for (int first = 0; first < COUNT; first++) {
            Horizon horizon = new Horizon(model, setup, setup.horizonSteps());
            for (int k = 0; k < horizon.steps(); k++) {
                double nominalVph = Paper.DEMAND.flowVph(((first + k) % COUNT + 0.5) * Paper.STEP_H);
                horizon.demandVph(0)[k] = nominalVph * (1 + DEVIATION * random.nextGaussian());
            }
            System.arraycopy(state, 0, horizon.state(), 0, state.length);
            horizon.control()[0] = limit[0];
            horizons.add(horizon);
            solveOrThrow(solver, next(), plan);
            plan.copyStep(0, command);
            for (int second = 0; second < 60; second++) {
                limit[0] = command.at(0, (second + 0.5) / 3600);
                model.step(state, limit, horizon.demandVph(0), 1.0 / 3600, new Tally());
            }
            limit[0] = command.end(0);
        }
    }

    /** The next problem; after the last comes the first, a period later. */
    Horizon next() {
        Horizon horizon = horizons.get((int) (solved % COUNT));
        horizon.setStartH((double) solved++ * Paper.STEP_H);
        return horizon;
    }

    static Plan solveOrThrow(Solver solver, Horizon horizon, Plan plan) {
        if (!solver.solve(horizon, plan)) {
            throw new IllegalStateException("The solve at " + horizon.startH() + " h failed");
        }
        return plan;
    }
}
