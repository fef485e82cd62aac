package org.ecovsl.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecovsl.api.Objective.SpeedBasis.RUNNING;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Objective.SpeedBasis;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.SignRules;
import org.ecovsl.api.SolveReport;
import org.ecovsl.api.Solver;

class SolveReportTest {
    @Property(tries = 200, seed = "12")
    void anOrdinarySolveConvergesAndNamesItsAlgorithm(
            @ForAll long seed, @ForAll boolean drop, @ForAll boolean direct, @ForAll SpeedBasis basis) {
        Cases given = new Cases(seed, drop, basis);
        Solver solver = given.solver(direct);
        given.solve(solver);
        SolveReport report = solver.report().orElseThrow();
        assertThat(report.algorithm()).isEqualTo(direct ? "direct" : "indirect");
        assertThat(report.converged()).isTrue();
    }

    @Example
    void underSignRulesADynamicProgrammeRunsAndThereIsNoCertificate() {
        Cases given = Cases.paper(true, RUNNING, 1.0 / 3);
        Solver solver =
                new IndirectSolver(given.model, given.cost, given.setup.withSignRules(new SignRules(10, 20, 20, 0)));
        given.solve(solver);
        assertThat(solver.report().orElseThrow().algorithm()).isEqualTo("dynamic-programming");
        assertThat(solver.report().orElseThrow().cost()).isPositive();
        assertThat(solver.certifier()).isEmpty();
        assertThat(solver.optimality()).isEmpty();
    }

    @Property
    void aRampSearchThatIsCutShortGivesAPlanButIsUnconverged(@ForAll boolean cutShort) {
        Cases given = Cases.paper(false, RUNNING, 2.0 / 3);
        Arrays.setAll(given.horizon.demandVph(0), k -> k >= 30 && k < 150 ? 9500 : 4000);
        SignProblem problem = new SignProblem((SignModel) given.model, given.cost, given.setup);
        EpisodeShooting episodes = new EpisodeShooting(problem, true);
        Solver solver = new SignSolver(
                problem, cutShort ? new RampShooting(problem, episodes, 2) : new RampShooting(problem, episodes));
        given.solve(solver);
        assertThat(solver.report().orElseThrow().converged()).isEqualTo(!cutShort);

        Arrays.fill(given.horizon.demandVph(0), 4000);
        given.solve(solver);
        assertThat(solver.report().orElseThrow().converged()).isTrue();
    }
}
