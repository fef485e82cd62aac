package org.ecovsl.control.mpc;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;

/** Solves once, for the whole nominal profile and the queue that it leaves, and never looks at the road again. */
public final class OpenLoopController implements Controller {
    /** The longest plan; memory grows with it. */
    private static final int MAX_STEPS = 200_000;

    private final Planner planner;
    private final List<DemandProfile> profiles;
    private boolean started;
    private boolean planned;

    /**
     * Reads {@link MpcController#SPARE_CAPACITY}.
     *
     * @throws InputException if there is no profile, or it takes more than 200,000 control steps
     */
    public OpenLoopController(
            TrafficModel model, Solver solver, NominalDemand nominal, ControlSetup setup, Settings settings) {
        if (!nominal.isKnown()) {
            throw new InputException("control.forecast.profile: is 'none', but the controller 'open-loop' plans from a"
                    + " profile. Give it one, or choose 'mpc'.");
        }
        profiles = nominal.profiles();
        double demandH =
                profiles.stream().mapToDouble(DemandProfile::endH).max().orElseThrow();
        double drainH = demandH / setup.stepH() > MAX_STEPS
                ? 0
                : model.planning()
                        .longestDrainH(profiles.get(0), setup)
                        .orElse(Math.max(setup.horizonH(), settings.get(MpcController.OUTLOOK)));
        double steps = Math.ceil((demandH + drainH) / setup.stepH()) + 1;
        if (steps > MAX_STEPS) {
            throw new InputException("control.step_s: gives an open-loop plan of " + (long) steps
                    + " steps, but at most " + MAX_STEPS + " are allowed. Lengthen the step, or choose 'mpc'.");
        }
        planner = new Planner(
                model,
                solver,
                setup,
                settings,
                Math.max(2, (int) steps),
                Outlook.affordableSteps(
                        model, setup, Outlook.wantedSteps(model, setup, settings.get(MpcController.OUTLOOK))));
    }

    /** The same for a problem that may have terms and caps. */
    @Inject
    public OpenLoopController(
            TrafficModel model, Solver solver, NominalDemand nominal, ControlProblem problem, Settings settings) {
        this(model, solver, nominal, problem.setup(), settings);
        planner.warnOfIgnored(problem);
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        planner.see(measurement);
        Horizon horizon = planner.horizon;
        if (!started) {
            started = true;
            horizon.setStartH(measurement.timeH());
            for (int origin = 0; origin < profiles.size(); origin++) {
                new ProfileSteps(profiles.get(origin), horizon.stepH()).fill(horizon, origin);
            }
            planned = planner.solve(measurement);
        }
        long step = Math.round((measurement.timeH() - horizon.startH()) / horizon.stepH());
        if (!planned) {
            planner.fallBack(measurement, command);
        } else if (step < horizon.steps()) {
            planner.follow((int) step, command);
        } else {
            planner.release(measurement, command);
        }
    }

    @Override
    public void reset() {
        planner.reset();
        started = false;
        planned = false;
    }

    @Override
    public SolveCounts solves() {
        return planner.log.counts();
    }

    @Override
    public Optional<Optimality> optimality() {
        return planner.log.optimality();
    }

    @Override
    public List<String> warnings() {
        return planner.warnings();
    }
}
