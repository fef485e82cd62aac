package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ecovsl.api.InputException;
import org.ecovsl.control.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The corridor models as scenarios choose them. */
class CorridorModelsTest {
    private static final String ROAD =
            "road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}\ndemand: {points: [[0, 5571.84], [2, 9000], [4, 5215.33]]}\ncontrol: none\n";

    @ParameterizedTest
    @CsvSource({"120, 5.264739", "105, 6.330934", "90, 8.053739"})
    void delayUnderAConstantLimitIsThatOfTheSingleSign(double limitKmh, double tripMin) {
        Outcome outcome = Experiment.of(
                        Scenario.parse(ROAD).with("model", "ba-lwr-cells").with("control.max_limit_kmh", limitKmh))
                .run()
                .controlled();
        assertThat(outcome.travelTimeMin() - 600 / limitKmh).isCloseTo(tripMin - 600 / limitKmh, withinPercentage(2));
        assertThat(outcome.vehicles()).isCloseTo(28787.17, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model: lwr-cells~corridor: {step_s: 20} | the largest stable step is 15.0 s
            model: lwr~corridor: {cell_km: 1} | has one sign and no cells
            model: metanet~corridor: {signs: [{from_km: 1, to_km: 12}]} | must be at most road.length_km (10)
            model: metanet~corridor: {on_ramps: [{at_km: 1, demnd: 5}]} | Did you mean 'demand'
            model: metanet~corridor: {signs: [{from_km: 1, to_km: 3}, {from_km: 2, to_km: 4}]} | two cover the same cell
            model: lwr-cells~corridor: {cell_km: 0.001} | cell updates, but the limit is
            plant: metanet | for both, or for neither
            coridor: {} | Did you mean 'corridor'
            """)
    void refusesWhatDoesNotFit(String keys, String message) {
        assertThatThrownBy(() -> Experiment.of(Scenario.parse(ROAD + keys.replace('~', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
