package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.ForwardingPlant;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.Sample;
import org.ecovsl.control.Unfinished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is counted in a corridor's figures, and what must not change them. */
class AccountingTest {
    private static final Scenario OVERLOADED = Scenario.parse("""
            road: {length_km: 6, free_speed_kmh: 100, wave_speed_kmh: 20, capacity_vph: 4000, lanes: 2}
            demand: {points: [[0, 5200], [1, 5200]]}
            corridor: {drain: false}
            model: lwr-cells
            control: none
            """);

    /** A vehicle waits (5200 / 4000 - 1) / 2 hours on average, and drives for 3.6 minutes. */
    @Test
    void withoutDrainingEveryVehicleCountsWithItsWholeTrip() {
        Outcome cut = Bundled.run(OVERLOADED);
        Outcome drained = Bundled.run(OVERLOADED.with("corridor.drain", true));

        assertThat(cut.vehicles()).isCloseTo(5200, within(1e-6));
        assertThat(cut.travelTimeMin()).isCloseTo(9 + 3.6, withinPercentage(0.3));
        assertThat(cut.unfinished().queuedVeh()).isCloseTo(1200, within(1e-6));
        assertThat(cut.unfinished().vehicles()).isCloseTo(1200 + 6 * 40, within(1e-6));
        assertThat(cut.totalTimeVehH() + cut.unfinished().remainingTimeVehH())
                .isCloseTo(drained.totalTimeVehH(), withinPercentage(0.3));
        assertThat(cut.warnings()).isEmpty();
        assertThat(cut.durationH()).isEqualTo(1);
        assertThat(drained.unfinished()).isEqualTo(Unfinished.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet"})
    void theMeansOfARunThatEndsInAJamAreThoseOfTheDrainedRun(String model) {
        Scenario jammed = OVERLOADED
                .with("model", model)
                .with("objective.emission_weight", 0.9)
                .with("control", "schedule")
                .with("control.schedule=[[0, 80]]")
                .with("corridor.incidents=[{at_km: 5, from_h: 0.6, to_h: 2, capacity_share: 0.2}]");
        Outcome cut = Bundled.run(jammed);
        Outcome drained = Bundled.run(jammed.with("corridor.drain", true));

        assertThat(cut.travelTimeMin()).isCloseTo(drained.travelTimeMin(), withinPercentage(1e-6));
        assertThat(cut.objective()).isCloseTo(drained.objective(), withinPercentage(1e-6));
        assertThat(cut.totalTimeVehH()).isLessThan(0.5 * drained.totalTimeVehH());
    }

    @Test
    void tripsThatNeverEndAreWarnedOf() {
        assertThat(Bundled.run(OVERLOADED.with(
                                "corridor.incidents=[{at_km: 5, from_h: 0, to_h: 900, capacity_share: 0}]"))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("5200 trips could not be followed"));
    }

    @ParameterizedTest
    @CsvSource({"lwr-cells, false", "ba-lwr-cells, false", "metanet, false", "lwr-cells, true"})
    void vehiclesOnTheRoadAtTheStartAreCountedOnceAndAreNoFlow(String model, boolean reportsThem) {
        Scenario loaded = OVERLOADED
                .with("model", model)
                .with("demand.points=[[0, 2000], [0.5, 2000]]")
                .with("corridor={initial_density_vpk: 30}");
        Plant plant = new ForwardingPlant(Experiment.of(loaded).parts().get(Plant.class)) {
            private boolean isFirst = true;

            @Override
            public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
                sink.entered(0, isFirst && reportsThem ? 180 : 0);
                isFirst = false;
                super.advance(control, demandVph, stepH, sink);
            }
        };
        List<Sample> samples = new ArrayList<>();
        Outcome outcome = Experiment.of(
                        loaded, binder -> binder.bind(Plant.class).toInstance(plant))
                .runControlled(samples::add);

        assertThat(outcome.vehicles()).isCloseTo(1000 + 180, within(1e-6));
        assertThat(samples.get(0).flowVph()).isCloseTo(2000, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet"})
    void neitherVanishingNoiseNorTheOutputIntervalChangesARun(String model) {
        Scenario road = Bundled.scenario("lane-drop").with("model", model).with("control", "none");
        double plain = Bundled.run(road).objective();

        assertThat(Bundled.run(road.with("noise.relative_sd", 1e-9)).objective())
                .isCloseTo(plain, withinPercentage(1e-6));
        assertThat(Bundled.run(road.with("output.interval_s", 3)).objective()).isEqualTo(plain);
    }

    @Test
    void aCorridorGetsTheSameNoiseAsASingleSign() {
        Scenario noisy =
                Bundled.scenario("paper").with("control", "none").with("noise={relative_sd: 0.3, correlation: 0.8}");
        assertThat(Bundled.run(noisy.with("model", "lwr-cells").with("corridor.cell_km", 0.2))
                        .vehicles())
                .isCloseTo(Bundled.run(noisy).vehicles(), within(1e-5));
    }
}
