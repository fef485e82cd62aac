package org.ecovsl.example;

import jakarta.inject.Inject;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.problem.CostTerm;
import org.ecovsl.api.problem.Slopes;
import org.ecovsl.api.problem.TrafficStep;

/** A cost term against sudden changes of speed: {@code weight * hours on cell i * ((v[i+1] - v[i]) / 100 km/h)²}. */
final class SpeedDifferences implements CostTerm {
    static final Parameter<Double> WEIGHT = Parameter.number(
                    "weight", "The cost of a vehicle-hour spent 100 km/h faster or slower than the next cell", 0, 1e6)
            .withDefault(1);

    private final double perSquaredKmh;

    @Inject
    SpeedDifferences(Settings settings) {
        perSquaredKmh = settings.get(WEIGHT) / (100 * 100);
    }

    @Override
    public double amount(TrafficStep step) {
        double sum = 0;
        for (int cell = 0; cell + 1 < step.layout().sections(); cell++) {
            double differenceKmh = step.speedKmh(cell + 1) - step.speedKmh(cell);
            sum += perSquaredKmh * step.vehicleHours(cell) * differenceKmh * differenceKmh;
        }
        return sum;
    }

    /** This is optional. Without it ecovsl takes finite differences, which is slower. */
    @Override
    public void addSlopes(TrafficStep step, double weight, Slopes slopes) {
        for (int cell = 0; cell + 1 < step.layout().sections(); cell++) {
            double differenceKmh = step.speedKmh(cell + 1) - step.speedKmh(cell);
            double byDifference = 2 * weight * perSquaredKmh * step.vehicleHours(cell) * differenceKmh;
            slopes.byVehicleHours()[cell] += weight * perSquaredKmh * differenceKmh * differenceKmh;
            slopes.bySpeed()[cell + 1] += byDifference;
            slopes.bySpeed()[cell] -= byDifference;
        }
    }
}
