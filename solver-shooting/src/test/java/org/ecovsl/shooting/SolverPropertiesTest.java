package org.ecovsl.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ecovsl.api.Objective.SpeedBasis.RUNNING;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective.SpeedBasis;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Solver;

class SolverPropertiesTest {
    @Property(tries = 150, seed = "1")
    void solversAgreeFromAnyState(@ForAll long seed, @ForAll boolean drop) {
        Cases given = new Cases(seed, drop, RUNNING);
        assertThat(given.simulate(given.indirect())).isCloseTo(given.simulate(given.direct()), withinPercentage(0.05));
    }

    /** A fleet's curve has a corner wherever a class reaches its top speed, and Newton's method can cycle across one. */
    @Property(tries = 300, seed = "7")
    void solversAgreeWhereEmissionsHaveCorners(@ForAll long seed, @ForAll boolean drop) {
        Cases given = new Cases(seed, drop, RUNNING, new EmissionModel() {
            @Override
            public List<String> pollutants() {
                return List.of("CO", "NOx", "HC");
            }

            @Override
            public double gramsPerKm(int pollutant, double speedKmh) {
                return 0.1 + 1e-5 * speedKmh * speedKmh + 8 / Math.min(speedKmh, 86) + 0.002 * Math.min(speedKmh, 110);
            }
        });
        assertThat(given.simulate(given.indirect())).isCloseTo(given.simulate(given.direct()), withinPercentage(0.2));
    }

    @Property(tries = 100, seed = "2")
    void tablesGiveThePlainMethodsPlan(@ForAll long seed, @ForAll boolean drop) {
        Cases given = new Cases(seed, drop, RUNNING);
        Solver plain = new IndirectSolver(given.model, given.cost, given.setup, false);
        assertThat(given.simulate(given.indirect())).isCloseTo(given.simulate(plain), withinPercentage(0.002));
    }

    @Property(tries = 100, seed = "3")
    void plansKeepTheLimitsAndTheRiseBound(
            @ForAll long seed, @ForAll boolean drop, @ForAll boolean direct, @ForAll SpeedBasis basis) {
        Cases given = new Cases(seed, drop, basis);
        Plan plan = given.solve(direct ? given.direct() : given.indirect());
        double shownKmh = given.horizon.control()[0];
        for (int k = 0; k < given.horizon.steps(); k++) {
            double startKmh = plan.start(0)[k];
            assertThat(startKmh).isBetween(40.0, shownKmh);
            shownKmh = plan.end(0)[k];
            assertThat(shownKmh).isBetween(40.0, 120.0);
            assertThat((shownKmh - startKmh) / Cases.STEP_H)
                    .isLessThanOrEqualTo(startKmh * startKmh / given.cost.lengthKm() + 1e-6);
        }
    }

    @Property(tries = 60, seed = "4")
    void aWarmStartChangesNothingThatMatters(@ForAll long seed, @ForAll boolean drop, @ForAll boolean direct) {
        Cases given = new Cases(seed, drop, RUNNING);
        Solver solver = direct ? given.direct() : given.indirect();
        given.solve(solver);
        given.horizon.setStartH(Cases.STEP_H);
        double[] demand = given.horizon.demandVph(0);
        Arrays.setAll(demand, k -> 1.01 * demand[Math.min(k + 1, demand.length - 1)]);
        double warm = given.simulate(solver);
        solver.reset();
        assertThat(warm).isCloseTo(given.simulate(solver), withinPercentage(0.005));
    }

    @Property(tries = 100, seed = "5")
    void theIndirectResultMeetsItsConditions(@ForAll long seed, @ForAll boolean drop) {
        Cases given = new Cases(seed, drop, RUNNING);
        Solver solver = given.indirect();
        given.solve(solver);
        Optimality result = solver.optimality().orElseThrow();
        assertThat(result.matchingResidual()).isLessThan(1e-5);
        assertThat(result.complementarityResidual()).isLessThan(1);
        assertThat(result.costates())
                .hasSize(120)
                .allMatch(costate -> Double.isFinite(costate.queue() + costate.limit()));
        assertThat(result.arcs().get(result.arcs().size() - 1).endH()).isCloseTo(2, within(1e-12));
    }

    @Property(tries = 4, seed = "6")
    void aDemandThatIsNotANumberFailsTheSolveAndNotTheNext(@ForAll boolean drop, @ForAll boolean direct) {
        Cases given = new Cases(7, drop, RUNNING);
        Solver solver = direct ? given.direct() : given.indirect();
        double before = given.simulate(solver);
        double kept = given.horizon.demandVph(0)[3];
        given.horizon.demandVph(0)[3] = Double.NaN;
        assertThat(solver.solve(given.horizon, new Plan(Layout.SINGLE_SIGN, 120)))
                .isFalse();
        assertThat(solver.optimality()).isEmpty();
        given.horizon.demandVph(0)[3] = kept;
        assertThat(given.simulate(solver)).isEqualTo(before);
    }
}
