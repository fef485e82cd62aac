package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.ecovsl.api.EmissionModel;
import org.junit.jupiter.api.Test;

/** Solvers tabulate an emission model every quarter km/h, from any thread. */
public abstract class EmissionModelContract {
    /** For subclasses. */
    protected EmissionModelContract() {}

    /** Makes the model. */
    protected abstract EmissionModel model();

    @Test
    final void pollutantsAreNamedOnceAndTheRangeIsPositive() {
        EmissionModel model = model();
        assertThat(model.pollutants()).isNotEmpty().doesNotHaveDuplicates().noneMatch(String::isBlank);
        assertThat(model.minSpeedKmh()).isPositive().isLessThan(model.maxSpeedKmh());
    }

    @Test
    final void factorsAreFiniteNotNegativeAndRepeatable() {
        EmissionModel model = model();
        EmissionModel twin = model();
        for (int pollutant = 0; pollutant < model.pollutants().size(); pollutant++) {
            for (int i = 0; i <= 500; i++) {
                double speedKmh = model.minSpeedKmh() + (model.maxSpeedKmh() - model.minSpeedKmh()) * i / 500;
                twin.gramsPerKm(pollutant, model.minSpeedKmh());
                assertThat(model.gramsPerKm(pollutant, speedKmh))
                        .as("%s at %s km/h", model.pollutants().get(pollutant), speedKmh)
                        .isFinite()
                        .isNotNegative()
                        .isEqualTo(twin.gramsPerKm(pollutant, speedKmh));
            }
        }
    }
}
