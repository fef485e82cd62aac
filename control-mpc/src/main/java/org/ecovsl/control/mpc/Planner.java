package org.ecovsl.control.mpc;

import java.util.List;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/** What the predictive controllers share: a solver with its buffers, the count of its solves, and the fallback. */
final class Planner {
    private final TrafficModel model;
    private final Solver solver;
    private final ControlSetup setup;
    private final double[] uncontrolled;
    private final double[] initialState;
    private final double spareCapacity;
    private final Plan plan;
    private long count;
    private long failed;
    private long fallbacks;

    final Horizon horizon;

    Planner(TrafficModel model, Solver solver, ControlSetup setup, Settings settings, int steps) {
        this.model = model;
        this.solver = solver;
        this.setup = setup;
        spareCapacity = settings.get(MpcController.SPARE_CAPACITY);
        uncontrolled = setup.uncontrolled(model.layout());
        horizon = new Horizon(model, setup, steps);
        initialState = horizon.state().clone();
        plan = new Plan(model.layout(), steps);
    }

    /** Solves from a measurement, once the horizon has its time and demand. A failure spoils no later solve. */
    boolean solve(Measurement measurement) {
        for (int index = 0; index < uncontrolled.length; index++) {
            horizon.control()[index] = shown(measurement, index);
        }
        model.restore(measurement, horizon.state());
        double[] demandVph = horizon.demandVph(0);
        double[] burstVph = horizon.burstVph(0);
        for (int k = 0; k < burstVph.length && spareCapacity > 0; k++) {
            burstVph[k] = Math.max(burstVph[k], demandVph[k]) * (1 + spareCapacity);
        }
        count++;
        if (solver.solve(horizon, plan)) {
            return true;
        }
        failed++;
        solver.reset();
        return false;
    }

    /** Commands one step of the last plan. */
    void follow(int step, Command command) {
        command.setDurationH(setup.stepH());
        plan.copyStep(step, command);
    }

    /** Commands the safe limit for want of a plan. */
    void fallBack(Measurement measurement, Command command) {
        fallbacks++;
        release(measurement, command);
    }

    /** Moves towards no control as fast as the rise bound allows. That limit passes the most traffic. */
    void release(Measurement measurement, Command command) {
        command.setDurationH(setup.stepH());
        for (int index = 0; index < uncontrolled.length; index++) {
            if (model instanceof SignModel sign) {
                double fromKmh =
                        Math.min(Math.max(shown(measurement, index), setup.minLimitKmh()), uncontrolled[index]);
                double toKmh = fromKmh + setup.stepH() * sign.maxRiseKmhPerH(fromKmh);
                command.ramp(index, fromKmh, Math.min(toKmh, uncontrolled[index]));
            } else {
                command.hold(index, uncontrolled[index]);
            }
        }
    }

    private double shown(Measurement measurement, int index) {
        return Double.isNaN(measurement.control(index)) ? uncontrolled[index] : measurement.control(index);
    }

    SolveCounts counts() {
        return new SolveCounts(count, failed, fallbacks);
    }

    List<String> warnings() {
        return failed == 0
                ? List.of()
                : List.of(failed + " of " + count + " solves failed, and " + fallbacks
                        + " control steps fell back to the upper limit.");
    }

    void reset() {
        solver.reset();
        System.arraycopy(initialState, 0, horizon.state(), 0, initialState.length);
        count = 0;
        failed = 0;
        fallbacks = 0;
    }
}
