package org.ecovsl.control.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;
import org.jspecify.annotations.Nullable;

/** What the predictive controllers share: a solver with its buffers, the count of its solves, and the fallback. */
final class Planner {
    private final TrafficModel model;
    private final Solver solver;
    private final ControlSetup setup;
    private final double[] uncontrolled;
    private final double[] initialState;
    private final double spareCapacity;
    private final double densityMarginSd;
    private final double[] measuredVpk;
    private final Plan plan;
    private final @Nullable SignBoard board;
    private final double[] limitsKmh;
    private final List<String> doubts = new ArrayList<>();

    final Horizon horizon;
    final SolveLog log;

    Planner(TrafficModel model, Solver solver, ControlSetup setup, Settings settings, int steps, int outlookSteps) {
        this.model = model;
        this.solver = solver;
        this.setup = setup;
        spareCapacity = settings.get(MpcController.SPARE_CAPACITY);
        densityMarginSd = settings.get(MpcController.DENSITY_MARGIN);
        measuredVpk = new double[model.layout().sections()];
        uncontrolled = setup.uncontrolled(model.layout());
        horizon = new Horizon(model, setup, steps, outlookSteps);
        initialState = horizon.state().clone();
        plan = new Plan(model.layout(), steps);
        limitsKmh = new double[model.layout().signs()];
        board = setup.signRules().isPresent() ? new SignBoard(setup, limitsKmh.length) : null;
        log = new SolveLog(
                solver,
                settings.get(MpcController.CERTIFY).equals("every"),
                new Horizon(model, setup, steps, outlookSteps),
                new Plan(model.layout(), steps));
    }

    /** Has every run warn of the terms and caps that the solver leaves out of its plans. */
    void warnOfIgnored(ControlProblem problem) {
        List<String> keys = Stream.concat(
                        problem.terms().keySet().stream().map(name -> "objective.terms." + name),
                        problem.caps().keySet().stream().map(name -> "objective.caps." + name))
                .toList();
        if (!keys.isEmpty() && !solver.honoursTermsAndCaps()) {
            warn(
                    "The solver cannot honour " + String.join(" or ", keys)
                            + ": it plans without, and the run is scored with. The solver 'direct' can, on a model with cells.");
        }
    }

    /** Adds a warning to every run. */
    void warn(String warning) {
        doubts.add(warning);
    }

    /** Solves from a measurement, once the horizon has its time and demand. A failure spoils no later solve. */
    boolean solve(Measurement measurement) {
        for (int index = 0; index < uncontrolled.length; index++) {
            horizon.control()[index] = shown(measurement, index);
        }
        for (int sign = 0; board != null && sign < limitsKmh.length; sign++) {
            horizon.heldH()[sign] = board.heldH(sign);
        }
        if (board != null
                && model instanceof SignModel sign
                && measurement.queueVeh(0) < 1
                && measurement.speedKmh(0) > 0) {
            horizon.setSpeedRatio(measurement.speedKmh(0) / (sign.drivenShare() * horizon.control()[0]));
        }
        restore(measurement);
        double[] demandVph = horizon.demandVph(0);
        double[] burstVph = horizon.burstVph(0);
        for (int k = 0; k < burstVph.length && spareCapacity > 0; k++) {
            burstVph[k] = Math.max(burstVph[k], demandVph[k]) * (1 + spareCapacity);
        }
        horizon.setCapTotals(measurement.capTotals());
        if (solver.solve(horizon, plan)) {
            log.solved(horizon, plan);
            return true;
        }
        log.failed();
        solver.reset();
        return false;
    }

    /** The best plan fills a bottleneck to the brim, so a corridor is planned with more traffic than is expected. */
    private void restore(Measurement measurement) {
        double factor = 1 + spareCapacity + densityMarginSd * measurement.densitySd();
        if (factor == 1 || model instanceof SignModel) {
            // A single sign's state follows from the measurement, and from the limit that is shown at that moment.
            if (model instanceof SignModel || !measurement.copySourceState(model, horizon.state())) {
                model.restore(measurement, horizon.state());
            }
            return;
        }
        for (int section = 0; section < measuredVpk.length; section++) {
            measuredVpk[section] = measurement.densityVpk(section);
            measurement.setDensityVpk(section, factor * measuredVpk[section]);
        }
        model.restore(measurement, horizon.state());
        for (int section = 0; section < measuredVpk.length; section++) {
            measurement.setDensityVpk(section, measuredVpk[section]);
        }
        for (int origin = 0; origin < model.layout().origins(); origin++) {
            double[] demandVph = horizon.demandVph(origin);
            Arrays.setAll(demandVph, step -> factor * demandVph[step]);
            double[] outlookVph = horizon.outlookVph(origin);
            Arrays.setAll(outlookVph, step -> factor * outlookVph[step]);
        }
    }

    /** Commands one step of the last plan. */
    void follow(int step, Command command) {
        command.setDurationH(setup.stepH());
        plan.copyStep(step, command);
        keepRules(command);
    }

    /** The solvers here plan within the rules, so for them this only keeps the time since each sign changed. */
    private void keepRules(Command command) {
        if (board != null) {
            Arrays.setAll(limitsKmh, command::end);
            board.moveTowards(limitsKmh);
            board.advance(setup.stepH());
            for (int sign = 0; sign < limitsKmh.length; sign++) {
                command.hold(sign, limitsKmh[sign]);
            }
        }
    }

    /** Takes note of signs that show something else than they were told. */
    void see(Measurement measurement) {
        for (int sign = 0; board != null && sign < limitsKmh.length; sign++) {
            if (Math.abs(measurement.control(sign) - board.shownKmh(sign)) > 1e-6) {
                board.set(sign, measurement.control(sign), 0);
            }
        }
    }

    /** Commands the safe limit for want of a plan. */
    void fallBack(Measurement measurement, Command command) {
        log.fellBack();
        release(measurement, command);
    }

    /** Moves towards no control as fast as the rise bound or the sign rules allow. That limit passes the most traffic. */
    void release(Measurement measurement, Command command) {
        command.setDurationH(setup.stepH());
        for (int index = 0; index < uncontrolled.length; index++) {
            if (board == null && model instanceof SignModel sign) {
                double fromKmh =
                        Math.min(Math.max(shown(measurement, index), setup.minLimitKmh()), uncontrolled[index]);
                double toKmh = fromKmh + setup.stepH() * sign.maxRiseKmhPerH(fromKmh);
                command.ramp(index, fromKmh, Math.min(toKmh, uncontrolled[index]));
            } else {
                command.hold(index, uncontrolled[index]);
            }
        }
        keepRules(command);
    }

    private double shown(Measurement measurement, int index) {
        return Double.isNaN(measurement.control(index)) ? uncontrolled[index] : measurement.control(index);
    }

    List<String> warnings() {
        return Stream.concat(doubts.stream(), log.warnings().stream()).toList();
    }

    void reset() {
        solver.reset();
        if (board != null) {
            board.reset();
        }
        System.arraycopy(initialState, 0, horizon.state(), 0, initialState.length);
        horizon.setSpeedRatio(1);
        log.reset();
    }
}
