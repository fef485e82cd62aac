package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecovsl.experiments.SmallRoads.INCIDENT;
import static org.ecovsl.experiments.SmallRoads.corridor;

import java.util.List;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.control.ModelPlant;
import org.ecovsl.control.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A key of the plant gives the traffic that the same key of the road gives. */
class PlantRoadTest {
    private static final List<String> MODELS = List.of("lwr", "ba-lwr", "lwr-cells", "ba-lwr-cells", "metanet");

    private static Outcome uncontrolled(Scenario scenario) {
        return Experiment.of(scenario).runBaseline();
    }

    private static void assertSameTraffic(Outcome actual, Outcome expected) {
        assertThat(actual.vehicles()).isEqualTo(expected.vehicles());
        assertThat(actual.totalTimeVehH()).isEqualTo(expected.totalTimeVehH());
        assertThat(actual.emissionsG()).isEqualTo(expected.emissionsG());
        assertThat(actual.objective()).isEqualTo(expected.objective());
    }

    /** The limit is given, since its default follows the stated road. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "capacity_vph=5400",
                "free_speed_kmh=105",
                "free_speed_kmh=130",
                "wave_speed_kmh=18",
                "lanes=5",
                "non_compliance=0.1",
                "non_compliance=-0.1"
            })
    void aKeyOfThePlantsRoadActsAsTheRoadsOwn(String key) {
        for (String model : MODELS) {
            Scenario base = SmallRoads.of(model).with("control.max_limit_kmh=100");
            assertSameTraffic(uncontrolled(base.with("plant.road." + key)), uncontrolled(base.with("road." + key)));
        }
        Scenario base = corridor("control.max_limit_kmh=100");
        assertThat(uncontrolled(base.with("plant.road." + key)).totalTimeVehH())
                .isNotEqualTo(uncontrolled(base).totalTimeVehH());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sections=[{from_km: 4, to_km: 5, capacity_vph: 3500}]",
                "on_ramps=[{at_km: 3, capacity_vph: 500, demand: [[0, 600], [0.7, 600]]}]",
                "off_ramps=[{at_km: 2, share: 0.1}]",
                "incidents=[" + INCIDENT + "}]",
                "downstream_density_vpk=[[0, 120], [0.3, 120]]",
                "initial_density_vpk=60",
                "initial_speed_kmh=30"
            })
    void aKeyOfThePlantsCorridorActsAsTheCorridorsOwn(String key) {
        for (String model : List.of("lwr-cells", "ba-lwr-cells", "metanet")) {
            Scenario base = SmallRoads.of(model).with("corridor.initial_density_vpk=10");
            Outcome own = uncontrolled(base.with("plant.corridor." + key));
            assertSameTraffic(own, uncontrolled(base.with("corridor." + key)));
            if (model.equals("metanet")) {
                assertThat(own.totalTimeVehH()).isNotEqualTo(uncontrolled(base).totalTimeVehH());
            }
        }
    }

    @Test
    void thePlantKeepsTheStatedLanesUnderAnotherCapacity() {
        assertSameTraffic(
                uncontrolled(corridor("road.lanes=null; plant.road.capacity_vph=4800")),
                uncontrolled(corridor("road.capacity_vph=4800")));
    }

    @Test
    void aPlaceBetweenBoundariesMovesWithANote() {
        Experiment moved = Experiment.of(corridor("plant.corridor.sections=[{from_km: 3.9, to_km: 5, lanes: 2}]"));
        assertThat(moved.notes())
                .singleElement()
                .asString()
                .startsWith("plant.corridor.sections: item 1: from_km moved from 3.9 to 4 km");
        assertSameTraffic(
                moved.runBaseline(), uncontrolled(corridor("corridor.sections=[{from_km: 4, to_km: 5, lanes: 2}]")));
    }

    @Test
    void anUnannouncedIncidentHitsThePlantButNotTheModel() {
        Experiment hidden = Experiment.of(corridor("corridor.incidents=[" + INCIDENT + ", announced: false}]"));
        assertSameTraffic(hidden.runBaseline(), uncontrolled(corridor("corridor.incidents=[" + INCIDENT + "}]")));
        assertThat(hidden.parts().get(Corridor.class).incidents()).isEmpty();
        Plant model = new ModelPlant(hidden.parts().get(TrafficModel.class));
        assertSameTraffic(
                hidden.closedLoop(model, hidden.controller(), report -> {}).run(hidden.noise(), 0),
                Experiment.of(SmallRoads.CORRIDOR).newRunner().run(hidden.noise(), 0));
    }

    @Test
    void theWrittenScenarioGivesTheSameResult() {
        RunResult first = Experiment.of(corridor("control=feedback; road.capacity_sd=0.1; noise.capacity_sd=0.05;"
                        + " plant.road={free_speed_kmh: 110, non_compliance: 0.1}; plant.capacity_share=[[0.2, 0.9]];"
                        + " plant.corridor.off_ramps=[{at_km: 1.1, share: 0.05}];"
                        + " corridor.incidents=[" + INCIDENT + ", announced: false}]"))
                .run();
        RunResult again = Experiment.of(Scenario.parse(first.resolvedYaml())).run();
        assertThat(again.toJson()).isEqualTo(first.toJson());
        assertThat(again.resolvedYaml()).isEqualTo(first.resolvedYaml());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ba-lwr       | road.capacity_vph=7800                                          | control.step_s=300
            ba-lwr       | road.capacity_vph=7800                                          | detectors.relative_sd=0.03
            ba-lwr-cells | road.capacity_vph=5600                                          | control.step_s=300
            ba-lwr-cells | road.non_compliance=0.1                                         | detectors.relative_sd=0.03
            lwr-cells    | road.free_speed_kmh=105                                         | control.max_limit_kmh=100
            ba-lwr-cells | corridor.incidents=[{at_km: 4, from_h: 0.1, to_h: 0.2, capacity_share: 0.7}] | control.step_s=300
            ba-lwr-cells | corridor.on_ramps=[{at_km: 3, demand: [[0, 0], [0.5, 900]]}]    | control.step_s=300
            """)
    void theInformedRunnerEqualsTheScenarioThatStatesTheTruth(String model, String key, String further) {
        Scenario base = SmallRoads.with(
                SmallRoads.of(model),
                "control={name: mpc, step_s: 300, outlook_h: 0.25}; noise.relative_sd=0.05; " + further);
        Experiment stated = Experiment.of(base.with(key));
        Experiment differing = Experiment.of(base.with("plant." + key));
        try (Runner informed = differing.newInformedRunner();
                Runner expected = stated.newRunner()) {
            for (int stream = 0; stream < 2; stream++) {
                assertSameTraffic(informed.run(stated.noise(), stream), expected.run(stated.noise(), stream));
            }
        }
    }

    @Test
    void theInformedRunnerCountsTheSolvesOfTheWholeRun() {
        Scenario dry = SmallRoads.with(SmallRoads.SIGN, "control={name: mpc, step_s: 300}");
        Experiment rain = Experiment.of(dry.with("plant.capacity_share=[[0.2, 0.95], [0.4, 1]]"));
        try (Runner informed = rain.newInformedRunner()) {
            Outcome first = informed.run(rain.noise(), 0);
            assertThat(first.solves().count()).isGreaterThanOrEqualTo(6);
            assertThat(informed.run(rain.noise(), 0)).isEqualTo(first);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"model", "plant"})
    void aPlugInGetsThePlantsRoad(String slot) {
        Scenario base = SmallRoads.SIGN.with(slot, slot.equals("model") ? "gate" : "gate-simulator");
        Outcome own = Experiment.of(base.with("plant.road.capacity_vph=7000"), Gate.catalogue())
                .runBaseline();
        assertSameTraffic(
                own,
                Experiment.of(base.with("road.capacity_vph=7000"), Gate.catalogue())
                        .runBaseline());
        assertThat(own.maxQueueVeh())
                .isGreaterThan(
                        Experiment.of(base, Gate.catalogue()).runBaseline().maxQueueVeh());
    }
}
