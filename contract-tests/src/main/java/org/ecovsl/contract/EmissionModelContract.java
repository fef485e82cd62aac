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
        assertThat(model.pollutants())
                .as("The pollutants are not a list of distinct names. The usual cause is one entry for each"
                        + " class of vehicle; add the classes up")
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .noneMatch(String::isBlank);
        assertThat(model.minSpeedKmh())
                .as("The range of speeds is empty or reaches zero. The usual cause is a minSpeedKmh of 0, at"
                        + " which grams a kilometre have no meaning")
                .isPositive()
                .isLessThan(model.maxSpeedKmh());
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
                        .as(
                                "The factor of %s at %s km/h is negative or not finite. The usual cause is a fitted curve"
                                        + " used outside its range; narrow minSpeedKmh and maxSpeedKmh",
                                model.pollutants().get(pollutant), speedKmh)
                        .isFinite()
                        .isNotNegative()
                        .as(
                                "The factor of %s at %s km/h depends on earlier calls. The usual cause is a cache or"
                                        + " other memory in a field",
                                model.pollutants().get(pollutant), speedKmh)
                        .isEqualTo(twin.gramsPerKm(pollutant, speedKmh));
            }
        }
    }
}
