package org.ecovsl.copert;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/**
 * COPERT emission factors from 10 to 130 km/h. The fleet {@code paper} is a Euro 5 petrol car: CO, NOx and HC as Hammerl
 * et al. print them, and CO2 from the energy use of a medium car in the EMEP/EEA guidebook of 2019.
 */
public final class CopertModel implements EmissionModel {
    /** The vehicles whose curves apply. */
    public static final Parameter<String> FLEET = Parameter.choice(
                    "fleet", "The vehicles; 'paper' is the Euro 5 petrol car of Hammerl et al.", "paper")
            .withDefault("paper");

    private static final List<String> POLLUTANTS = List.of("CO", "NOx", "HC", "CO2");
    private static final double PETROL_CO2_GRAMS_PER_MJ = 72.39;
    private static final Map<String, List<Curve>> FLEETS = Map.of(
            "paper",
            List.of(
                    new Curve(0.000445, -0.102076, 6.876928, 10.383849, 0.001621, -0.437563, 30.337333),
                    new Curve(-0.000315, 0.103057, 0.239057, -0.339279, 0.034536, 1.986013, 1.263763),
                    new Curve(0.000004, -0.000707, 0.045249, 0.173074, 0.000070, -0.047538, 6.212053),
                    new Curve(1.31723e-4, 5.48596e-3, 2.619195, 0, -8.50415e-5, 2.358438e-2, 0.3442976)
                            .times(PETROL_CO2_GRAMS_PER_MJ)));

    private final Curve[] curves;

    /** Reads {@link #FLEET}. */
    @Inject
    public CopertModel(Settings settings) {
        curves = Objects.requireNonNull(FLEETS.get(settings.get(FLEET))).toArray(Curve[]::new);
    }

    @Override
    public List<String> pollutants() {
        return POLLUTANTS;
    }

    @Override
    public double gramsPerKm(int pollutant, double speedKmh) {
        return curves[pollutant].at(speedKmh);
    }
}
