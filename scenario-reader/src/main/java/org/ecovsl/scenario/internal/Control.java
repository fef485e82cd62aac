package org.ecovsl.scenario.internal;

import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Compliance;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.problem.Penalties;

/**
 * The block {@code control}.
 *
 * @param controller what decides the limits
 * @param setup the bounds, the step, the horizon and the signs' rules, which hold for every controller
 * @param penalties what steers a solver without being part of the cost
 * @param solver how a predictive controller finds its plan
 * @param forecaster how it foresees demand
 * @param foreknowledge what the forecaster is told in advance
 * @param estimator how the controller gets a state from detectors
 */
public record Control(
        Selection controller,
        Optional<ControlSetup> setup,
        Optional<Penalties> penalties,
        Selection solver,
        Selection forecaster,
        Foreknowledge foreknowledge,
        Selection estimator) {
    // The defaults that differ where a road has cells.
    private static final String CORRIDOR_SOLVER = "direct";
    private static final double CORRIDOR_HORIZON_H = 0.25;

    static Control read(Block root, InstalledParts parts, Traffic traffic, Models models) {
        Block block = root.child(Slot.CONTROL.key());
        Selection controller =
                Selection.read(Slot.CONTROL, block, parts, Slot.CONTROL.defaultName, key -> underDoubt(key, traffic));
        Optional<ControlSetup> setup = ControlSource.read(
                block,
                root.child("road").read(Keys.FREE_SPEED),
                traffic.laidOut().map(source -> source.corridor),
                drivenShare(traffic),
                usualHorizonH(traffic, models));

        Block solverBlock = block.child(Slot.SOLVER.key());
        solverBlock.expect("name");
        Optional<Penalties> penalties =
                models.isSingleSign() ? Optional.of(Penalties.NONE) : readPenalties(solverBlock);
        Selection solver = Selection.read(
                Slot.SOLVER, solverBlock, parts, models.isSingleSign() ? Slot.SOLVER.defaultName : CORRIDOR_SOLVER);

        Block forecast = block.child(Slot.FORECAST.key());
        Selection forecaster = Selection.read(Slot.FORECAST, forecast, parts);
        Foreknowledge foreknowledge = Foreknowledge.read(forecast, traffic);

        Selection estimator = Selection.read(Slot.ESTIMATOR, block.child(Slot.ESTIMATOR.key()), parts);
        return new Control(controller, setup, penalties, solver, forecaster, foreknowledge, estimator);
    }

    /**
     * The speed under the highest useful limit, as a share of it. The cell models know that nobody exceeds the free
     * speed, but the single sign's solvers do not.
     */
    private static double drivenShare(Traffic traffic) {
        double share = new Compliance(traffic.nonCompliance()).factor();
        return traffic.hasCorridor() ? Math.min(1, share) : share;
    }

    /** A margin on densities keeps the flow below the believed capacity, so that a wider road would never be found. */
    private static Optional<Object> underDoubt(Parameter<?> key, Traffic traffic) {
        return traffic.capacitySd() > 0 && key.key().equals("density_margin_sd") ? Optional.of(0) : Optional.empty();
    }

    /** The default horizon of a road with cells. A model with an adjoint and no closed forms cuts even a plain road. */
    private static Optional<Double> usualHorizonH(Traffic traffic, Models models) {
        boolean cutsIntoCells = models.prediction().is(DifferentiableModel.class) && !models.isSingleSign();
        return traffic.hasCorridor() || cutsIntoCells ? Optional.of(CORRIDOR_HORIZON_H) : Optional.empty();
    }

    /** The penalties stand among the solver's keys, but belong to the problem, and so hold for any solver. */
    private static Optional<Penalties> readPenalties(Block solver) {
        return solver.settings(List.of(Penalties.CHANGE, Penalties.QUEUE), key -> Optional.empty())
                .map(Penalties::of);
    }
}
