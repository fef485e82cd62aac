package org.ecovsl.shooting.internal.indirect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecovsl.api.Objective.SpeedBasis.RUNNING;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.shooting.Cases;
import org.ecovsl.shooting.internal.planning.SignSolver;
import org.ecovsl.shooting.internal.problem.SignProblem;

class RampShootingTest {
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
