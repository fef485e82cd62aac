package org.ecovsl.shooting.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecovsl.api.Objective.SpeedBasis.JOURNEY;
import static org.ecovsl.api.Objective.SpeedBasis.RUNNING;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective.SpeedBasis;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Optimality.Verdict;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Solver;
import org.ecovsl.shooting.Cases;

class CertifierTest {
    /** By a certifier whose solver has never solved anything. */
    private static Optimality certify(Cases given, Plan plan) {
        return given.indirect().certifier().orElseThrow().certify(given.horizon, plan, 0);
    }

    /** A feasible plan with other levels: they are held within the range and the rise bound, and joined by ramps. */
    private static Plan planOf(Cases given, IntToDoubleFunction levelKmh) {
        int steps = given.horizon.steps();
        Plan plan = new Plan(Layout.SINGLE_SIGN, steps);
        double[] start = plan.start(0);
        double ceilingKmh = given.horizon.control()[0];
        for (int k = 0; k < steps; k++) {
            start[k] = Math.max(40, Math.min(levelKmh.applyAsDouble(k), ceilingKmh));
            ceilingKmh = Math.min(120, start[k] + Cases.STEP_H * start[k] * start[k] / given.cost.lengthKm());
        }
        Arrays.setAll(plan.end(0), k -> Math.max(start[k], start[Math.min(k + 1, steps - 1)]));
        return plan;
    }

    @Property
    void optimalPlansPassOnThePapersRoad(
            @ForAll boolean drop, @ForAll boolean direct, @ForAll SpeedBasis basis, @ForAll boolean green) {
        Cases given = Cases.paper(drop, basis, green ? 2.0 / 3 : 1.0 / 3);
        assertThat(certify(given, given.solve(given.solver(direct))).verdict()).isEqualTo(Verdict.PASSED);
    }

    @Property
    void everyPlanOfAClosedLoopPasses(@ForAll boolean drop, @ForAll boolean direct) {
        Cases given = Cases.paper(drop, RUNNING, 2.0 / 3);
        Solver solver = given.solver(direct);
        for (int step = 0; step < 240; step++) {
            Plan plan = given.solve(solver);
            Optimality result = solver.certifier().orElseThrow().certify(given.horizon, plan, 0);
            assertThat(result.verdict()).as("step %d", step).isEqualTo(Verdict.PASSED);
            assertThat(solver.report().orElseThrow().converged()).isTrue();
            given.advance(plan);
        }
    }

    @Property(tries = 200, seed = "11")
    void optimalPlansPassFromAnyState(
            @ForAll long seed, @ForAll boolean drop, @ForAll boolean direct, @ForAll SpeedBasis basis) {
        Cases given = new Cases(seed, drop, basis);
        assertThat(certify(given, given.solve(given.solver(direct))).verdict()).isEqualTo(Verdict.PASSED);
    }

    /** In these cases clearing the queue at the highest limit wastes capacity worth up to 6% of the cost. */
    @Property
    void aQueueThatIsClearedAtOnceWastesNoCapacity(@ForAll boolean direct) {
        for (long seed : new long[] {371, 704, 849}) {
            Cases given = new Cases(seed, true, RUNNING);
            assertThat(certify(given, given.solve(given.solver(direct))).passes())
                    .isTrue();
        }
    }

    @Property
    void spoiledPlansFail(@ForAll boolean drop, @ForAll SpeedBasis basis, @ForAll boolean green) {
        Cases given = Cases.paper(drop, basis, green ? 2.0 / 3 : 1.0 / 3);
        double[] best = given.solve(given.indirect()).start(0);
        List<IntToDoubleFunction> spoiled = List.of(
                k -> 40,
                k -> 120,
                k -> best[k] + 5,
                k -> best[k] - 5,
                k -> k >= 20 && k < 40 ? best[k] - 20 : best[k],
                k -> k >= 130 && k < 150 ? best[k] - 20 : best[k]);
        for (int i = 0; i < spoiled.size(); i++) {
            Optimality result = certify(given, planOf(given, spoiled.get(i)));
            assertThat(result.feasibilityResidualKmh()).isLessThan(Optimality.FEASIBILITY_TOLERANCE_KMH);
            assertThat(result.verdict()).as("plan %d, gap %g", i, result.gap()).isEqualTo(Verdict.FAILED);
        }
    }

    @Example
    void limitsThatAreSpoiledAtTheEndOfEachStepFail() {
        Cases given = Cases.paper(false, RUNNING, 1.0 / 3);
        Plan plan = given.solve(given.indirect());
        Arrays.setAll(plan.end(0), k -> plan.start(0)[k] - 20);
        assertThat(certify(given, plan).hamiltonianResidual()).isGreaterThan(Optimality.GAP_TOLERANCE);
    }

    @Example
    void aRiseThatIsTooSteepOrALimitOutOfRangeFails() {
        Cases given = Cases.paper(false, RUNNING, 2.0 / 3);
        for (double endKmh : new double[] {110, 39, Double.NaN}) {
            Plan plan = given.solve(given.indirect());
            plan.end(0)[10] = endKmh;
            assertThat(certify(given, plan).feasibilityResidualKmh()).isGreaterThan(0.9);
            assertThat(certify(given, plan).verdict()).isEqualTo(Verdict.FAILED);
        }
    }

    @Example
    void everyResidualRespondsToThePlan() {
        Cases given = Cases.paper(false, RUNNING, 1.0 / 3);
        Optimality slow = certify(given, planOf(given, k -> 40));
        assertThat(slow.hamiltonianResidual()).isGreaterThan(Optimality.GAP_TOLERANCE);
        assertThat(slow.matchingResidual()).isGreaterThan(1e-6);
        Cases green = Cases.paper(false, RUNNING, 2.0 / 3);
        assertThat(certify(green, planOf(green, k -> 120)).complementarityResidual())
                .isGreaterThan(1e-6);
    }

    @Example
    void aHorizonThatIsNotANumberIsUndecided() {
        Cases given = Cases.paper(false, RUNNING, 1.0 / 3);
        Plan plan = given.solve(given.indirect());
        given.horizon.demandVph(0)[3] = Double.NaN;
        assertThat(certify(given, plan).verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    @Example
    void theSolversOwnEvidenceIsThatOfTheEmittedPlanAndOutlivesTheBuffers() {
        Cases given = new Cases(3, true, JOURNEY);
        Solver solver = given.indirect();
        Plan plan = given.solve(solver);
        Optimality expected = certify(given, plan);
        Arrays.fill(plan.start(0), 40);
        Arrays.fill(given.horizon.demandVph(0), 0);
        assertThat(solver.optimality().orElseThrow())
                .usingRecursiveComparison()
                .ignoringFields("iterations")
                .isEqualTo(expected);
    }

    @Property
    void checkingAnotherProblemLeavesTheNextSolveAsItWas(@ForAll boolean direct) {
        Cases given = Cases.paper(true, RUNNING, 2.0 / 3);
        Cases other = Cases.paper(true, RUNNING, 2.0 / 3);
        other.horizon.setStartH(9);
        Solver plain = given.solver(direct);
        Solver checking = given.solver(direct);
        given.solve(plain);
        Plan plan = given.solve(checking);
        checking.certifier().orElseThrow().certify(other.horizon, plan, 0);
        given.advance(plan);
        assertThat(given.solve(checking).start(0)).isEqualTo(given.solve(plain).start(0));
    }
}
