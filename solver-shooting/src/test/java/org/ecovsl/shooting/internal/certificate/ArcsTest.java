package org.ecovsl.shooting.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Optimality.Arc;
import org.ecovsl.api.Optimality.ArcKind;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.balwr.BaLwrModel;
import org.ecovsl.copert.CopertModel;
import org.ecovsl.shooting.IndirectSolver;
import org.junit.jupiter.api.Test;

class ArcsTest {
    private static final Road ROAD = new Road(10, 120, 24, 8400);
    private static final ControlSetup SETUP = new ControlSetup(40, 120, 1.0 / 60, 4);

    private final TrafficModel model = new BaLwrModel(ROAD, Settings.DEFAULTS);
    private final Horizon horizon = new Horizon(model, SETUP, 240);
    private final Plan plan = new Plan(Layout.SINGLE_SIGN, 240);

    private Optimality solve(double weight) {
        CostFunction cost = new CostFunction(Objective.paper(weight), new CopertModel(Settings.DEFAULTS), ROAD);
        Solver solver = new IndirectSolver(model, cost, SETUP);
        assertThat(solver.solve(horizon, plan)).isTrue();
        return solver.optimality().orElseThrow();
    }

    private void usePaperDemand() {
        DemandProfile demand = DemandProfile.linear(new double[] {0, 2, 4}, new double[] {5571.84, 9000, 5215.33});
        Arrays.setAll(horizon.demandVph(0), k -> demand.meanVph(k / 60.0, (k + 1) / 60.0));
    }

    @Test
    void thePapersOptimumHasFourKindsOfArc() {
        usePaperDemand();
        Optimality result = solve(1.0 / 3);
        assertThat(result.arcs())
                .extracting(Arc::kind)
                .containsExactly(
                        ArcKind.PLATEAU, ArcKind.TRACKING, ArcKind.UPPER_LIMIT, ArcKind.SINGULAR, ArcKind.PLATEAU);
        assertThat(plan.start(0)[0]).isCloseTo(105.17, within(0.01));
        assertThat(result.complementarityResidual()).isLessThan(1e-9);
    }

    @Test
    void onTheSingularArcTheCostateFallsAtTheWeightOfTime() {
        usePaperDemand();
        Optimality result = solve(2.0 / 3);
        assertThat(plan.start(0)[0]).isCloseTo(89.36, within(0.01));
        assertThat(Arrays.stream(plan.end(0)).max().orElseThrow()).isCloseTo(105.46, within(0.1));
        double fall =
                result.costates().get(120).queue() - result.costates().get(150).queue();
        assertThat(fall).isCloseTo(0.5 / 3, within(1e-12));
    }

    @Test
    void aJumpInDemandIsMetByARampAheadOfIt() {
        Arrays.setAll(horizon.demandVph(0), k -> k >= 30 && k < 150 ? 9500 : 4000);
        Optimality result = solve(2.0 / 3);
        assertThat(result.arcs()).anyMatch(arc -> arc.kind() == ArcKind.RAMP && arc.endH() <= 0.5 + 1e-9);
        assertThat(result.costates()).anyMatch(costate -> costate.limit() < 0);
        assertThat(plan.start(0)[30]).isEqualTo(Arrays.stream(plan.end(0)).max().orElseThrow());
    }

    @Test
    void aSmallQueueIsClearedBeforeThePeakToEndItsDrop() {
        Arrays.setAll(horizon.demandVph(0), k -> k < 10 ? 7700 : k < 90 ? 8350 : 3000);
        horizon.control()[0] = 90;
        System.arraycopy(new double[] {30, 90, 90}, 0, horizon.state(), 0, 3);
        Optimality result = solve(2.0 / 3);
        // Under the drop no limit passes 8100 veh/h; the plan counts on more, so the queue must have gone.
        assertThat(result.arcs().get(0).endH()).isLessThanOrEqualTo(10 / 60.0);
        assertThat(((SignModel) model).capacityVph(plan.start(0)[11], SignModel.NO_DROP))
                .isGreaterThan(8100);
    }
}
