package org.ecovsl.shooting;

import jakarta.inject.Inject;
import java.util.List;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/**
 * Optimises the controls directly. For a {@link SignModel} this is multiple shooting: the queue of every step is an
 * unknown, and an interior-point method closes the gaps. For any other model, a corridor above all, it shoots once over
 * the horizon with a few moves of every sign and meter, which the parameters below shape. Under sign rules both end in a search over the limits that signs can show.
 */
public final class DirectSolver implements Solver {
    /** The control horizon. */
    public static final Parameter<Long> MOVES = Parameter.integer(
                    "moves", "Corridors: how often the controls may change within the horizon", 1, 200)
            .withDefault(5);

    /** The length of a move. */
    public static final Parameter<Long> STEPS_PER_MOVE = Parameter.integer(
                    "steps_per_move", "Corridors: the control steps that a move lasts", 1, 1000)
            .withDefault(1);

    /** The price of changes. */
    public static final Parameter<Double> CHANGE_PENALTY = Parameter.number(
                    "change_penalty_veh_h",
                    "Corridors: the cost of a squared change of a metering rate, or of a limit over the highest",
                    0,
                    1e6)
            .withDefault(0.4);

    /** The price of ramp queues beyond their limit. */
    public static final Parameter<Double> QUEUE_PENALTY = Parameter.number(
                    "queue_penalty",
                    "Corridors: the cost an hour of each squared vehicle beyond a ramp's max_queue_veh",
                    0,
                    1e6)
            .withDefault(20);

    /** The number of starts. */
    public static final Parameter<Long> STARTS = Parameter.integer(
                    "starts", "Corridors: the searches of a solve; all but the first begin at low limits", 1, 50)
            .withDefault(3);

    /** The length of a search. */
    public static final Parameter<Long> ITERATIONS = Parameter.integer(
                    "iterations", "Corridors: the most steps of each search", 1, 10_000)
            .withDefault(40);

    private final Solver solver;

    /** Solves with the default settings, for a model without ramps. */
    public DirectSolver(TrafficModel model, CostFunction cost, ControlSetup setup) {
        this(model, cost, setup, List.of(), List.of(), Settings.DEFAULTS);
    }

    /** Takes the ramps' queue limits from the corridor, and reads the parameters above. */
    @Inject
    public DirectSolver(
            TrafficModel model, CostFunction cost, ControlSetup setup, Corridor corridor, Settings settings) {
        this(model, cost, setup, corridor.onRamps(), corridor.signs(), settings);
    }

    private DirectSolver(
            TrafficModel model,
            CostFunction cost,
            ControlSetup setup,
            List<Corridor.OnRamp> ramps,
            List<Corridor.Sign> signs,
            Settings settings) {
        if (model instanceof SignModel sign) {
            SignProblem problem = new SignProblem(sign, cost, setup);
            solver = setup.signRules().isPresent()
                    ? new LevelSolver(problem, setup)
                    : new SignSolver(problem, new DirectRelaxation(problem));
        } else if (cost.objective().speedBasis() == Objective.SpeedBasis.JOURNEY) {
            throw new InputException(
                    "objective.speed_basis: is 'journey', but only a single-sign model can be optimised on it. Choose 'running'.");
        } else {
            solver = new CorridorSolver(
                    new CorridorCost(model, cost, setup, ramps, settings), setup, model.layout(), signs, settings);
        }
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
