package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.junit.jupiter.api.Test;

/**
 * Problems whose optima are known on paper. A trip at the speed v costs {@code (L / v + L v / 80²) / 2}, which is least
 * at 80 km/h, and the sign passes {@code 10080 v / (v + 24)} veh/h.
 */
public abstract class SolverContract {
    private static final double CHEAPEST_KMH = 80;
    private static final TrafficModel MODEL = new PointQueue();

    /** For subclasses. */
    protected SolverContract() {}

    /** Makes the solver. */
    protected abstract Solver solver(TrafficModel model, CostFunction cost, ControlSetup setup);

    private Solver solver(double emissionWeight) {
        EmissionModel linear = new EmissionModel() {
            @Override
            public List<String> pollutants() {
                return List.of("X");
            }

            @Override
            public double gramsPerKm(int pollutant, double speedKmh) {
                return Fixtures.ROAD.lengthKm() * speedKmh / (CHEAPEST_KMH * CHEAPEST_KMH);
            }
        };
        Objective objective = new Objective(emissionWeight, 1, Map.of("X", 1.0), Objective.SpeedBasis.RUNNING, false);
        return solver(MODEL, new CostFunction(objective, linear, Fixtures.ROAD), Fixtures.SETUP);
    }

    private static Horizon steady(double demandVph, double queueVeh) {
        Horizon horizon = new Horizon(MODEL, Fixtures.SETUP, Fixtures.SETUP.horizonSteps());
        Arrays.fill(horizon.demandVph(0), demandVph);
        horizon.state()[0] = queueVeh;
        return horizon;
    }

    private static double[] limitsKmh(Solver solver, Horizon horizon) {
        Plan plan = new Plan(Layout.SINGLE_SIGN, horizon.steps());
        assertThat(solver.solve(horizon, plan))
                .as("The solver found no plan for a problem that has one. The usual cause is returning false"
                        + " at an iteration limit; return true, and say so in report()")
                .isTrue();
        assertThat(DoubleStream.concat(Arrays.stream(plan.start(0)), Arrays.stream(plan.end(0))))
                .as("The plan has limits outside the allowed range. The usual cause is filling plan.start but"
                        + " not plan.end, or not every step")
                .allSatisfy(limit ->
                        assertThat(limit).isBetween(Fixtures.SETUP.minLimitKmh(), Fixtures.SETUP.maxLimitKmh()));
        return plan.start(0);
    }

    /** The horizon's end is left out: what a solver charges there is its own choice. */
    private static void assertHolds(double[] limitsKmh, double expectedKmh, String cause) {
        assertThat(Arrays.stream(limitsKmh, 0, limitsKmh.length / 2))
                .as("The best limit is %s km/h, but the plan has another. The usual cause is %s", expectedKmh, cause)
                .allSatisfy(limit -> assertThat(limit).isCloseTo(expectedKmh, within(0.5)));
    }

    @Test
    final void lightTrafficGetsTheCheapestSpeed() {
        assertHolds(
                limitsKmh(solver(0.5), steady(4000, 0)),
                CHEAPEST_KMH,
                "a cost without emissions, or a search that stops early");
    }

    /** 8064 veh/h need 96 km/h. */
    @Test
    final void heavyTrafficGetsJustTheCapacityThatItNeeds() {
        assertHolds(
                limitsKmh(solver(0.5), steady(8064, 0)),
                96,
                "a cost without the queue, or a search that stalls at the kink where one forms");
    }

    @Test
    final void travelTimeAloneGetsTheHighestLimit() {
        assertHolds(
                limitsKmh(solver(0), steady(8000, 300)),
                Fixtures.SETUP.maxLimitKmh(),
                "a search that cannot reach its bounds");
    }

    @Test
    final void aResetSolverIsAsNew() {
        Solver used = solver(0.5);
        limitsKmh(used, steady(0, 0));
        limitsKmh(used, steady(20_000, 1000));
        used.reset();
        assertThat(limitsKmh(used, steady(7000, 100)))
                .as("After reset the solver plans otherwise than a new one. The usual cause is a warm start"
                        + " or random stream that reset does not clear")
                .containsExactly(limitsKmh(solver(0.5), steady(7000, 100)));
    }
}
