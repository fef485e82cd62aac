package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ecovsl.experiments.SmallRoads.corridor;

import org.ecovsl.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user is told of the plant's keys. */
class PlantMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plant.road=4                            | plant.road: is 4, but must be a block
            plant.road.capacity_vph=-4              | plant.road.capacity_vph: is -4, but must be a number from 1
            plant.road.non_compliance=7             | plant.road.non_compliance: is 7, but must be
            plant.road.capacity=4                   | Did you mean 'capacity_vph'?
            plant.capacity_vph=5000                 | It belongs at plant.road.capacity_vph.
            plant.road.length_km=4                  | plant.road.length_km: cannot differ
            plant.road.capacity_sd=0.1              | Set noise.capacity_sd
            plant.corridor.signs=[]                 | plant.corridor.signs: cannot differ
            plant.corridor.on_ramps=[]              | plant.corridor.on_ramps: must be the ramps
            plant.corridor.off_ramps=[{at_km: 7, share: 0.1}] | plant.corridor.off_ramps: at_km is 7
            plant.corridor.sections=[{from_km: 3.1, to_km: 3.2}] | plant.corridor.sections: the stretch from 3.1 to 3.2 km covers no cell
            corridor=null; plant.corridor.sections=[] | plant.corridor: needs a model with cells
            corridor.initial_density_vpk=190; plant.road.capacity_vph=3000 | plant.road: does not fit corridor.initial_density_vpk
            corridor.step_s=10; plant.road.free_speed_kmh=200 | This is for the plant, with plant.road.free_speed_kmh.
            plant.capacity_share=0.8                | plant.capacity_share: is 0.8, but must be a list
            plant.capacity_share=[[1, 80]]          | plant.capacity_share: is [[1, 80]]
            plant.capacity_share=[[1, 0.8], [0, 1]] | with rising times
            noise.capacity_sd=5                     | noise.capacity_sd: is 5
            road.capacity_sd=-1                     | road.capacity_sd: is -1
            corridor.incidents=[{at_km: 2, from_h: 0, to_h: 1, capacity_share: 0, announced: 2}] | item 1: announced: is 2
            """)
    void aBadValueIsNamed(String assignments, String message) {
        assertThatThrownBy(() -> Experiment.of(corridor(assignments)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise.capacity_sd=0.1", "plant.capacity_share=[[0, 0.8]]"})
    void aSimulatorRefusesAChangingCapacity(String key) {
        Scenario scenario = SmallRoads.SIGN.with("plant", "gate-simulator").with(key);
        assertThatThrownBy(() -> Experiment.of(scenario, Gate.catalogue()))
                .hasMessageContaining(key.substring(0, key.indexOf('=')) + ": needs a traffic model");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plant.road.capacity_vph=6000                  | plant.road.capacity_vph: has no effect
            plant.corridor.off_ramps=[]                   | plant.corridor.off_ramps: has no effect
            corridor=null; plant.road.lanes=2             | plant.road.lanes: has no effect
            corridor.signs=[]; plant.road.non_compliance=0.1 | plant.road.non_compliance: has no effect
            plant.corridor.sections=[{from_km: 3, to_km: 4}] | plant.corridor.sections: item 1 has no effect
            model=lwr-cells; plant.corridor.initial_speed_kmh=50 | plant.corridor.initial_speed_kmh: has no effect
            plant.capacity_share=[[0, 1]]                 | plant.capacity_share: has no effect
            plant.capacity_share=[[0, 0.9], [300, 1]]     | plant.capacity_share: entry 2 has no effect
            plant.corridor.incidents=[{at_km: 2, from_h: 300, to_h: 301, capacity_share: 0}] | plant.corridor.incidents: item 1 has no effect
            corridor.incidents=[{at_km: 2, from_h: 0, to_h: 1, capacity_share: 0, announced: false}]; plant.corridor.incidents=[] | corridor.incidents: item 1 has no effect
            control=mpc; plant.corridor.incidents=[{at_km: 2, from_h: 0, to_h: 1, capacity_share: 0}] | plant.corridor.incidents: the controller is not told
            plant={name: metanet, critical_density_vpkl: 30}; plant.road.capacity_vph=3000 | plant.road.capacity_vph: does not reach
            plant.road.free_speed_kmh=130                 | control.max_limit_kmh: is 120 for the plant too
            plant.road.non_compliance=-0.1                | control.max_limit_kmh: is 120 for the plant too
            road.capacity_sd=0.1                          | road.capacity_sd: the road is learnt, but 'none'
            """)
    void anIdleKeyGetsOneNote(String assignments, String note) {
        assertThat(Experiment.of(corridor(assignments)).notes())
                .singleElement()
                .asString()
                .startsWith(note);
    }

    @Test
    void keysThatActGetNoNote() {
        assertThat(Experiment.of(corridor("control=mpc; road.capacity_sd=0.1; noise.capacity_sd=0.1;"
                                + " plant.road={capacity_vph: 5500, free_speed_kmh: 110, non_compliance: 0.1};"
                                + " plant.capacity_share=[[0.1, 0.8], [0.4, 1]]"))
                        .notes())
                .isEmpty();
    }

    @Test
    void theListAndTheStarterNameTheKeys() {
        assertThat(Manual.toText(Catalogue.installed()))
                .contains(
                        "plant.capacity_share\n",
                        "plant.corridor.sections\n",
                        "noise.capacity_sd = 0",
                        "road.capacity_sd = 0",
                        "announced")
                .as("a key of the plant has no default of its own")
                .contains("plant.road.non_compliance\n");
        assertThat(Manual.commented(Experiment.of(Manual.starter()))).contains("  # road:\n", "# capacity_share:");
        String commented = Manual.commented(Experiment.of(corridor("plant.road.capacity_vph=5500")));
        assertThat(commented).contains("  # corridor:\n");
        assertThat(Experiment.of(Scenario.parse(commented)).isRoadUncertain()).isTrue();
    }
}
