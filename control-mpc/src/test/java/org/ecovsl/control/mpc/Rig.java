package org.ecovsl.control.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.Layout;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Objective.SpeedBasis;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.balwr.BaLwrModel;
import org.ecovsl.control.ClosedLoop;
import org.ecovsl.control.ModelPlant;
import org.ecovsl.control.NoControl;
import org.ecovsl.control.Noise;
import org.ecovsl.control.Outcome;
import org.ecovsl.copert.CopertModel;
import org.ecovsl.lwr.LwrModel;
import org.ecovsl.shooting.DirectSolver;
import org.ecovsl.shooting.IndirectSolver;

/** A road with everything needed to control it. */
record Rig(Road road, DemandProfile demand, ControlSetup setup, Objective objective, boolean drop) {
    static final Noise QUIET = new Noise(0, 0, 1);

    static Rig paper(double capacityVph, double weight, SpeedBasis basis, boolean drop) {
        return new Rig(
                new Road(10, 120, 24, capacityVph),
                DemandProfile.linear(new double[] {0, 2, 4}, new double[] {5571.84, 9000, 5215.33}),
                new ControlSetup(40, 120, 1.0 / 60, 4),
                Objective.paper(weight).withSpeedBasis(basis),
                drop);
    }

    static Rig paper() {
        return paper(8400, 1.0 / 3, SpeedBasis.RUNNING, true);
    }

    Rig with(DemandProfile other) {
        return new Rig(road, other, setup, objective, drop);
    }

    TrafficModel model() {
        return drop ? new BaLwrModel(road, Settings.DEFAULTS) : new LwrModel(road);
    }

    CostFunction cost() {
        return new CostFunction(objective, new CopertModel(Settings.DEFAULTS), road);
    }

    Solver solver(boolean direct) {
        return direct ? new DirectSolver(model(), cost(), setup) : new IndirectSolver(model(), cost(), setup);
    }

    NominalDemand nominal() {
        return new NominalDemand(List.of(demand));
    }

    Controller openLoop(boolean direct) {
        return new OpenLoopController(model(), solver(direct), nominal(), setup, Settings.DEFAULTS);
    }

    Controller mpc(boolean direct) {
        return mpc(solver(direct), nominal(), Settings.DEFAULTS);
    }

    Controller mpc(Solver solver, NominalDemand nominal, Settings settings) {
        Forecaster forecaster = new Ar1Forecaster(nominal, Layout.SINGLE_SIGN, setup, Settings.DEFAULTS);
        return new MpcController(model(), solver, forecaster, setup, settings);
    }

    ClosedLoop loop(Controller controller) {
        return new ClosedLoop(new ModelPlant(model()), controller, cost(), setup, List.of(demand));
    }

    /** Runs without noise, and insists that every solve succeeds. */
    Outcome run(Controller controller) {
        Outcome outcome = loop(controller).run(QUIET, 0);
        assertThat(outcome.solves().failed()).isZero();
        assertThat(outcome.solves().fallbacks()).isZero();
        return outcome;
    }

    double objectiveAt(double limitKmh) {
        return run(new NoControl(new ControlSetup(limitKmh, limitKmh, 1, 1), Layout.SINGLE_SIGN))
                .objective();
    }
}
