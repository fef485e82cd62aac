package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Certifier;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.api.Solver;
import org.ecovsl.api.problem.BrokenConstraint;
import org.ecovsl.api.problem.CostBreakdown;
import org.ecovsl.control.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Roads on which a solver's cost once differed from the reported one, and what a run says about its own cost. */
class ControlProblemTest {
    private static final Scenario LIGHT = Scenario.parse("""
            road: {length_km: 4, free_speed_kmh: 100, wave_speed_kmh: 20, capacity_vph: 4000, lanes: 2}
            demand: {points: [[0, 1800], [0.4, 1800]]}
            corridor: {cell_km: 0.5}
            """);
    private static final Scenario METERED =
            LIGHT.with("corridor.on_ramps=[{at_km: 1, demand: [[0, 700], [0.4, 700]], metered: true}]");

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void aShortHorizonDoesNotPushEmissionsPastItsEnd(double outlookH) {
        RunResult result = Experiment.of(LIGHT.with("road.length_km", 28)
                        .with("corridor.cell_km", 1)
                        .with("objective={emission_weight: 0.6, pollutants: {CO2: 1}, relative: true}")
                        .with("control.horizon_h", 0.1)
                        .with("control.outlook_h", outlookH))
                .run();
        assertThat(result.controlled().objective())
                .isLessThan(1.0001 * result.baseline().objective());
    }

    @ParameterizedTest
    @CsvSource({"0.333333333, 0", "0.333333333, 2", "1, 2"})
    void aMeterIsNotShutForGood(double weight, double outlookH) {
        RunResult result = Experiment.of(METERED.with("objective.pollutants={CO2: 1}")
                        .with("objective.emission_weight", weight)
                        .with("control.outlook_h", outlookH))
                .run();
        assertThat(result.controlled().durationH())
                .isLessThan(1.5 * result.baseline().durationH());
        assertThat(result.controlled().objective()).isLessThan(result.baseline().objective());
    }

    /** The trips are 1.6 km, 4 km and 2 km long, and all run at the limit. */
    @Test
    void withRampsTheLimitIsTheCheapestForTheMeanTrip() {
        Experiment experiment = Experiment.of(LIGHT.with("road.free_speed_kmh", 130)
                .with("corridor.off_ramps=[{at_km: 1.6, share: 0.75}]")
                .with("corridor.on_ramps=[{at_km: 2, demand: [[0, 600], [0.4, 600]]}]")
                .with("model", "lwr-cells"));
        double tripKm = (1350 * 1.6 + 450 * 4 + 600 * 2) / 2400;
        CostFunction cost = experiment.parts().get(CostFunction.class);
        double cheapest = IntStream.rangeClosed(400, 1300)
                .mapToDouble(tenths -> cost.cost(tripKm / (tenths / 10.0), cost.indexGramsPerKm(tenths / 10.0)))
                .min()
                .orElseThrow();

        assertThat(experiment.problem().cost().lengthKm()).isCloseTo(tripKm, within(1e-12));
        assertThat(experiment.runControlled(sample -> {}).objective()).isCloseTo(cheapest, withinPercentage(0.01));
    }

    @Test
    void aCorridorNeedsNoModelSolverOrHorizon() {
        Experiment experiment = Experiment.of(LIGHT);
        assertThat(experiment.resolvedYaml()).contains("name: ba-lwr-cells", "name: direct", "horizon_h: 0.25");
        assertThat(experiment.runControlled(sample -> {}).solves().algorithm()).isEqualTo("projected-bfgs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {pollutants: {CO2: 1}} | travel time is only
            {pollutants: {HC: 1}, emission_scale: 0.01} | emissions are only
            {pollutants: {CO2: 1}, relative: true} |
            {emission_weight: 0.005} |
            {emission_weight: 0} |
            """)
    void negligibleTimeOrEmissionsAreWarnedOf(String objective, String warning) {
        Experiment experiment =
                Experiment.of(LIGHT.with("objective=" + objective).with("control", "none"));
        List<String> warnings = experiment.runBaseline().warnings();
        assertThat(warnings).isEqualTo(experiment.warnings());
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning, "objective.relative");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            corridor.incidents=[{at_km: 3, from_h: 0.2, to_h: 900, capacity_share: 0}] | leaves 0% of the capacity at km 3 until 900 h
            corridor.downstream_density_vpk=[[0, 240], [900, 240]] | downstream_density_vpk blocks the exit until 900 h
            """)
    void aBlockedRoadIsNoticedWithinHours(String key, String cause) {
        assertThatThrownBy(() -> Bundled.run(LIGHT.with(key).with("control", "none")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageFindingMatch("at [36][.]4 h");
    }

    @Test
    void aShutMeterIsNamedAndAClosureThatEndsIsWaitedFor() {
        Controller shutting = (measurement, command) -> {
            command.hold(0, 100);
            command.hold(1, 0);
            command.setDurationH(0.1);
        };
        assertThatThrownBy(() -> Experiment.of(
                                METERED, binder -> binder.bind(Controller.class).toInstance(shutting))
                        .run())
                .hasMessageContaining("280 vehicles still wait")
                .hasMessageContaining("meter of on-ramp 1 shut");
        assertThat(Bundled.run(LIGHT.with("control", "none")
                                .with("corridor.incidents=[{at_km: 3, from_h: 0, to_h: 12, capacity_share: 0}]"))
                        .durationH())
                .isBetween(12.0, 13.0);
    }

    @Test
    void aSearchThatStopsAtItsLimitIsCounted() {
        Scenario hegyi = Bundled.scenario("hegyi").with("control.solver.iterations", 1);
        SolveCounts solves = Bundled.run(hegyi).solves();
        assertThat(solves.unconverged()).isBetween(10L, solves.count());
        assertThat(solves.failed()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"indirect, false, indirect", "direct, false, direct", "indirect, true, dynamic-programming"})
    void resultsSayWhatRanAndCheckEveryPlanOnRequest(String solver, boolean rules, String algorithm) {
        Scenario brief = Bundled.scenario("paper")
                .with("demand.points=[[0, 7000], [0.25, 8900], [0.5, 6500]]")
                .with("control.horizon_h", 1)
                .with("control.solver", solver)
                .with("control.certify", "every");
        Outcome outcome = Bundled.run(rules ? brief.with("control.signs={}") : brief);
        assertThat(outcome.solves().algorithm()).isEqualTo(algorithm);
        assertThat(outcome.solves().checked())
                .isEqualTo(rules ? 0 : outcome.solves().count());
        assertThat(outcome.solves().rejected()).isZero();
        assertThat(outcome.warnings()).hasSize(rules ? 1 : 0);
        assertThat(outcome.cost().broken()).isEmpty();
    }

    @Test
    void aSpoiledPlanIsRejected() {
        Scenario paper = Bundled.scenario("paper").with("control", "open-loop").with("control.certify", "every");
        Solver honest = Experiment.of(paper).parts().get(Solver.class);
        Solver spoiling = new Solver() {
            @Override
            public boolean solve(Horizon horizon, Plan plan) {
                honest.solve(horizon, plan);
                Arrays.fill(plan.start(0), 40);
                Arrays.fill(plan.end(0), 40);
                return true;
            }

            @Override
            public Optional<Certifier> certifier() {
                return honest.certifier();
            }
        };
        RunResult result = Experiment.of(
                        paper, binder -> binder.bind(Solver.class).toInstance(spoiling))
                .run();
        assertThat(result.controlled().solves().rejected()).isOne();
        assertThat(result.controlled().warnings())
                .anyMatch(warning -> warning.contains("failed the check of optimality"));
        assertThat(result.toJson()).contains("\"passes\": false");
    }

    @Test
    void everyBrokenConstraintIsListed() {
        Outcome jumping = Bundled.run(Bundled.scenario("paper")
                .with("control", "schedule")
                .with("control.schedule=[[0, 90], [1, 30], [1.1, 120]]"));
        assertThat(jumping.cost().broken())
                .usingRecursiveComparison()
                .withComparatorForType((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1, Double.class)
                .isEqualTo(List.of(
                        new BrokenConstraint("control.min_limit_kmh", 40, 30, 1),
                        new BrokenConstraint("bln_bound_excess_kmh", 0, 90, 1.1)));

        // 700 veh/h meet a ramp that passes 500, for 0.4 h.
        Outcome queueing = Bundled.run(
                LIGHT.with("control", "none")
                        .with(
                                "corridor.on_ramps=[{at_km: 1, demand: [[0, 700], [0.4, 700]], capacity_vph: 500, max_queue_veh: 50}]"));
        assertThat(queueing.cost().broken()).singleElement().satisfies(broken -> {
            assertThat(broken.name()).isEqualTo("corridor.on_ramps.0.max_queue_veh");
            assertThat(broken.worst()).isCloseTo(80, within(1e-6));
        });
        assertThat(queueing.cost().penalties().get(CostBreakdown.RAMP_QUEUES)).isPositive();
        assertThat(queueing.cost().withoutPenalties())
                .isCloseTo(queueing.objective() * queueing.vehicles(), withinPercentage(1e-10));
    }
}
