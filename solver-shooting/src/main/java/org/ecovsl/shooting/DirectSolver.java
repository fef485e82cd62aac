package org.ecovsl.shooting;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Certifier;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.SolveReport;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.Penalties;
import org.ecovsl.shooting.internal.corridor.CorridorSettings;
import org.ecovsl.shooting.internal.corridor.CorridorSolver;
import org.ecovsl.shooting.internal.direct.DirectRelaxation;
import org.ecovsl.shooting.internal.levels.LevelSolver;
import org.ecovsl.shooting.internal.planning.SignSolver;
import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * Optimises the controls directly. For a {@link SignModel} this is multiple shooting: the queue of every step is an
 * unknown, and an interior-point method closes the gaps. For any other model, a corridor above all, it shoots once over
 * the horizon with a few moves of every sign and meter, which the parameters below shape. Under sign rules both end in a search over the limits that signs can show.
 */
public final class DirectSolver implements Solver {
    /** The control horizon. */
    public static final Parameter<Long> MOVES = Parameter.integer(
                    "moves", "Corridors: the short moves with which a plan begins", 1, 200)
            .withDefault(5);

    /** The length of a move. */
    public static final Parameter<Long> STEPS_PER_MOVE = Parameter.integer(
                    "steps_per_move", "Corridors: the control steps that a move lasts", 1, 1000)
            .withDefault(1);

    /** The price of changes, which belongs to the problem. */
    public static final Parameter<Double> CHANGE_PENALTY = Penalties.CHANGE;
    /** The price of ramp queues beyond their limit, which belongs to the problem. */
    public static final Parameter<Double> QUEUE_PENALTY = Penalties.QUEUE;
    /** The number of starts. */
    public static final Parameter<Long> STARTS = Parameter.integer(
                    "starts",
                    "Corridors: the starts of the search: the last plan, and low limits that solves take in turns",
                    1,
                    50)
            .withDefault(3);

    /** The length of a search. */
    public static final Parameter<Long> ITERATIONS = Parameter.integer(
                    "iterations", "Corridors: the most steps of each search", 1, 10_000)
            .withDefault(40);

    private final Solver solver;

    /** Solves with the default settings, for a model without ramps. */
    public DirectSolver(TrafficModel model, CostFunction cost, ControlSetup setup) {
        this(
                model,
                ControlProblem.of(model.layout(), cost, setup).withPenalties(Penalties.of(Settings.DEFAULTS)),
                Settings.DEFAULTS);
    }

    /** Solves a corridor whose demand is not known in advance, and reads the parameters above. */
    public DirectSolver(
            TrafficModel model, CostFunction cost, ControlSetup setup, Corridor corridor, Settings settings) {
        this(
                model,
                ControlProblem.of(model.layout(), cost, setup)
                        .withCorridor(corridor, List.of())
                        .withPenalties(Penalties.of(settings)),
                settings);
    }

    /** Solves a problem on a model, and reads the parameters above, apart from the penalties. */
    @Inject
    public DirectSolver(TrafficModel model, ControlProblem problem, Settings settings) {
        if (model instanceof SignModel sign) {
            SignProblem single = new SignProblem(sign, problem.cost(), problem.setup());
            solver = problem.setup().signRules().isPresent()
                    ? new LevelSolver(single, problem.setup())
                    : new SignSolver(single, new DirectRelaxation(single));
        } else {
            solver = new CorridorSolver(problem, model, corridorSettings(settings));
        }
    }

    private static CorridorSettings corridorSettings(Settings settings) {
        return new CorridorSettings(
                settings.get(MOVES).intValue(),
                settings.get(STEPS_PER_MOVE).intValue(),
                settings.get(STARTS).intValue(),
                settings.get(ITERATIONS).intValue());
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
    public Optional<SolveReport> report() {
        return solver.report();
    }

    @Override
    public Optional<Certifier> certifier() {
        return solver.certifier();
    }

    @Override
    public boolean honoursTermsAndCaps() {
        return solver.honoursTermsAndCaps();
    }

    @Override
    public boolean honoursFutures() {
        return solver.honoursFutures();
    }
}
