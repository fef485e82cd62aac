package org.ecovsl.example;

import jakarta.inject.Inject;
import java.util.List;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/** An emission model whose factors rise on both sides of one speed. Its numbers are made up. */
final class Parabola implements EmissionModel {
    static final Parameter<Double> BEST_SPEED = Parameter.number(
                    "best_speed_kmh", "The speed at which a car emits least", 30, 110)
            .withDefault(70);

    private static final List<String> POLLUTANTS = List.of("CO", "NOx", "HC", "CO2");
    private static final List<Double> LEAST_GRAMS_PER_KM = List.of(0.25, 0.02, 0.005, 140.0);

    /** How far from the best speed each factor has doubled. */
    private static final List<Double> DOUBLING_KMH = List.of(35.0, 90.0, 50.0, 80.0);

    private final double bestKmh;

    @Inject
    Parabola(Settings settings) {
        bestKmh = settings.get(BEST_SPEED);
    }

    @Override
    public List<String> pollutants() {
        return POLLUTANTS;
    }

    @Override
    public double gramsPerKm(int pollutant, double speedKmh) {
        double offset = (speedKmh - bestKmh) / DOUBLING_KMH.get(pollutant);
        return LEAST_GRAMS_PER_KM.get(pollutant) * (1 + offset * offset);
    }
}
