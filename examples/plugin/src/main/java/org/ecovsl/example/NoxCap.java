package org.ecovsl.example;

import jakarta.inject.Inject;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.problem.Cap;
import org.ecovsl.api.problem.Slopes;
import org.ecovsl.api.problem.TrafficStep;

/** A cap on the NOx of a whole run, on the road and in the queues. */
final class NoxCap implements Cap {
    static final Parameter<Double> LIMIT = Parameter.number("limit_g", "The most NOx that a run may emit", 1e-3, 1e12);

    private final CostFunction cost;
    private final int nox;
    private final double limitG;

    @Inject
    NoxCap(CostFunction cost, Settings settings) {
        this.cost = cost;
        nox = cost.emissions().pollutants().indexOf("NOx");
        limitG = settings.get(LIMIT);
        if (nox < 0) {
            throw new InputException("objective.caps.nox: needs an emission model that has NOx.");
        }
    }

    @Override
    public double limit() {
        return limitG;
    }

    @Override
    public double amount(TrafficStep step) {
        double grams = 0;
        for (int origin = 0; origin < step.layout().origins(); origin++) {
            grams += step.queuedH(origin) * cost.gramsPerHour(nox, 0);
        }
        for (int cell = 0; cell < step.layout().sections(); cell++) {
            grams += step.vehicleHours(cell) * cost.gramsPerHour(nox, step.speedKmh(cell));
        }
        return grams;
    }

    @Override
    public void addSlopes(TrafficStep step, double weight, Slopes slopes) {
        for (int origin = 0; origin < step.layout().origins(); origin++) {
            slopes.byQueuedH()[origin] += weight * cost.gramsPerHour(nox, 0);
        }
        for (int cell = 0; cell < step.layout().sections(); cell++) {
            double speedKmh = step.speedKmh(cell);
            double rise = (cost.gramsPerHour(nox, speedKmh + 1e-3) - cost.gramsPerHour(nox, speedKmh - 1e-3)) / 2e-3;
            slopes.byVehicleHours()[cell] += weight * cost.gramsPerHour(nox, speedKmh);
            slopes.bySpeed()[cell] += weight * step.vehicleHours(cell) * rise;
        }
    }
}
