package org.ecovsl.shooting;

import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Plan;
import org.ecovsl.api.TrafficModel;

/** A copy of a single sign's horizon and plan, which outlives the caller's next use of its own buffers. */
record LastSolve(Horizon horizon, Plan plan) {
    /** Makes room for a horizon with the steps of the given one. */
    static LastSolve sizedFor(Horizon horizon, TrafficModel model, ControlSetup setup) {
        ControlSetup grid =
                new ControlSetup(setup.minLimitKmh(), setup.maxLimitKmh(), horizon.stepH(), setup.horizonH());
        return new LastSolve(new Horizon(model, grid, horizon.steps()), new Plan(model.layout(), horizon.steps()));
    }

    boolean fits(Horizon other) {
        return horizon.steps() == other.steps() && horizon.stepH() == other.stepH();
    }

    void remember(Horizon solved, Plan emitted) {
        horizon.setStartH(solved.startH());
        horizon.setHeadWaitH(solved.headWaitH());
        copy(solved.state(), horizon.state());
        copy(solved.control(), horizon.control());
        copy(solved.demandVph(0), horizon.demandVph(0));
        copy(solved.burstVph(0), horizon.burstVph(0));
        copy(emitted.start(0), plan.start(0));
        copy(emitted.end(0), plan.end(0));
    }

    private static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, to.length);
    }
}
