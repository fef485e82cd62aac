package org.ecovsl.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecovsl.api.Objective.SpeedBasis.RUNNING;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Objective.SpeedBasis;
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
}
