package org.ecovsl.shooting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.balwr.BaLwrModel;
import org.ecovsl.copert.CopertModel;
import org.ecovsl.lwr.LwrModel;
import org.ecovsl.shooting.internal.direct.DirectRelaxation;
import org.ecovsl.shooting.internal.planning.SignSolver;
import org.ecovsl.shooting.internal.problem.SignProblem;

/** Seeded random problems, from any starting state. */
public final class Cases {
    public static final double STEP_H = 1.0 / 60;

    public final TrafficModel model;
    public final CostFunction cost;
    public final ControlSetup setup;
    public final Horizon horizon;

    /** The paper's road and demand. */
    public static Cases paper(boolean drop, Objective.SpeedBasis basis, double weight) {
        return new Cases(drop, Objective.paper(weight).withSpeedBasis(basis));
    }

    private Cases(boolean drop, Objective objective) {
        Road road = new Road(10, 120, 24, 8400);
        model = drop ? new BaLwrModel(road, Settings.DEFAULTS) : new LwrModel(road);
        cost = new CostFunction(objective, new CopertModel(Settings.DEFAULTS), road);
        setup = new ControlSetup(40, 120, STEP_H, 4);
        horizon = new Horizon(model, setup, 240);
        DemandProfile demand = DemandProfile.linear(new double[] {0, 2, 4}, new double[] {5571.84, 9000, 5215.33});
        Arrays.setAll(horizon.demandVph(0), k -> demand.meanVph(k * STEP_H, (k + 1) * STEP_H));
    }

    public Cases(long seed, boolean drop, Objective.SpeedBasis basis) {
        this(seed, drop, basis, new CopertModel(Settings.DEFAULTS));
    }

    public Cases(long seed, boolean drop, Objective.SpeedBasis basis, EmissionModel emissions) {
        SplittableRandom random = new SplittableRandom(seed);
        Road road = new Road(random.nextDouble(4, 25), 120, random.nextDouble(15, 28), random.nextDouble(3000, 9000));
        model = drop ? new BaLwrModel(road, Settings.DEFAULTS) : new LwrModel(road);
        Objective objective = Objective.paper(random.nextDouble(0.1, 0.75)).withSpeedBasis(basis);
        cost = new CostFunction(objective, emissions, road);
        setup = new ControlSetup(40, 120, STEP_H, 2);
        horizon = new Horizon(model, setup, 120);
        double flowVph = 0;
        for (int k = 0; k < 100; k++) {
            flowVph = k % 10 == 0 ? road.capacityVph() * random.nextDouble(0.75, 1.06) : flowVph;
            horizon.demandVph(0)[k] = flowVph;
        }
        if (random.nextBoolean()) {
            // A queue that has stood under one limit, and is now speeding up under a higher one.
            double[] state = horizon.state();
            double lowKmh = random.nextDouble(50, 115);
            horizon.control()[0] = lowKmh + random.nextDouble(0, 5);
            Measurement measurement = new Measurement(Layout.SINGLE_SIGN);
            measurement.setControl(0, horizon.control()[0]);
            measurement.setQueueVeh(0, random.nextDouble(0, 100));
            measurement.setTraffic(0, ((SignModel) model).capacityVph(lowKmh, SignModel.NO_DROP), lowKmh);
            model.restore(measurement, state);
        }
    }

    /** The plan's cost on the model's own dynamics and the exact emission curves, on the running basis. */
    public double simulate(Solver solver) {
        Plan plan = solve(solver);
        double[] state = horizon.state().clone();
        Bill bill = new Bill();
        Command command = new Command(Layout.SINGLE_SIGN);
        command.setDurationH(STEP_H);
        for (int k = 0; k < horizon.steps(); k++) {
            plan.copyStep(k, command);
            for (int second = 0; second < 60; second++) {
                double[] limit = {command.at(0, (second + 0.5) / 3600)};
                model.step(state, limit, new double[] {horizon.demandVph(0)[k]}, 1.0 / 3600, bill);
            }
        }
        assertThat(state[0]).isZero();
        return bill.total;
    }

    /** Adds up what the vehicles cost. */
    private final class Bill implements TrafficSink {
        double total;

        @Override
        public void queued(int origin, double vehicleHours) {
            total += cost.cost(vehicleHours, 0);
        }

        @Override
        public void entered(int origin, double vehicles) {}

        @Override
        public void drove(int section, double vehicleHours, double speedKmh) {
            total +=
                    cost.cost(vehicleHours, vehicleHours * speedKmh / cost.lengthKm() * cost.indexGramsPerKm(speedKmh));
        }
    }

    /** Follows a plan's first step on the model, and moves the horizon on by that step. */
    public void advance(Plan plan) {
        double[] demandVph = horizon.demandVph(0);
        for (int second = 0; second < 60; second++) {
            double[] limit = {plan.start(0)[0] + (plan.end(0)[0] - plan.start(0)[0]) * (second + 0.5) / 60};
            model.step(horizon.state(), limit, new double[] {demandVph[0]}, 1.0 / 3600, new Bill());
        }
        horizon.control()[0] = plan.end(0)[0];
        horizon.setStartH(horizon.startH() + STEP_H);
        Arrays.setAll(demandVph, k -> k + 1 < demandVph.length ? demandVph[k + 1] : 0);
    }

    /** Either continuous solver. */
    public Solver solver(boolean direct) {
        SignProblem problem = new SignProblem((SignModel) model, cost, setup);
        return direct ? new SignSolver(problem, new DirectRelaxation(problem)) : indirect();
    }

    public Plan solve(Solver solver) {
        Plan plan = new Plan(Layout.SINGLE_SIGN, horizon.steps());
        assertThat(solver.solve(horizon, plan)).isTrue();
        return plan;
    }

    public IndirectSolver indirect() {
        return new IndirectSolver(model, cost, setup);
    }

    public DirectSolver direct() {
        return new DirectSolver(model, cost, setup);
    }
}
