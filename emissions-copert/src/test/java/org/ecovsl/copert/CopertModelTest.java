package org.ecovsl.copert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;

class CopertModelTest {
    private final CopertModel model = new CopertModel(Settings.DEFAULTS);

    @Test
    void theMeanOfThreePollutantsIsThatOfThePapersTable() {
        assertThat(model.pollutants()).containsExactly("CO", "NOx", "HC", "CO2");
        double sum = model.gramsPerKm(0, 120) + model.gramsPerKm(1, 120) + model.gramsPerKm(2, 120);
        assertThat(sum / 3).isCloseTo(0.327090, within(5e-7));
    }

    @Test
    void carbonDioxideFollowsTheGuidebook() {
        assertThat(model.gramsPerKm(3, 120)).isCloseTo(192.1, within(0.05));
    }

    @Test
    void factorsArePositiveOverTheWholeRange() {
        for (double speed = model.minSpeedKmh(); speed <= model.maxSpeedKmh(); speed += 0.5) {
            for (int pollutant = 0; pollutant < 4; pollutant++) {
                assertThat(model.gramsPerKm(pollutant, speed)).isPositive().isFinite();
            }
        }
    }

    @Test
    void anUnknownFleetIsRefused() {
        assertThatThrownBy(() -> new CopertModel(Settings.DEFAULTS.with(CopertModel.FLEET, "papr")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean 'paper'?");
    }
}
