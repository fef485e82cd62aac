package org.ecovsl.control.mpc;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/**
 * Forecasts the nominal profile plus an AR(1) filter on the measured departures from it. Without a profile, the
 * departures are those from the recent mean.
 */
public final class Ar1Forecaster implements Forecaster {
    /** How long the filter remembers. */
    public static final Parameter<Double> MEMORY = Parameter.number(
                    "memory_h", "The age at which a measurement's weight has fallen to 1/e", 0.05, 1000)
            .withDefault(2);

    /** Departures that have decayed below this are dropped. */
    private static final double NEGLIGIBLE_VPH = 1e-3;

    private final ProfileSteps[] profiles;
    private final Ar1Filter[] filters;
    private final double[] meanVph;
    private final double[] meanWeight;
    private final double stepH;
    private final double keptPerStep;

    /** Reads {@link #MEMORY}. */
    @Inject
    public Ar1Forecaster(NominalDemand nominal, Layout layout, ControlSetup setup, Settings settings) {
        stepH = setup.stepH();
        keptPerStep = Math.exp(-stepH / settings.get(MEMORY));
        profiles = nominal.profiles().stream()
                .map(profile -> new ProfileSteps(profile, stepH))
                .toArray(ProfileSteps[]::new);
        filters = Stream.generate(Ar1Filter::new).limit(layout.origins()).toArray(Ar1Filter[]::new);
        meanVph = new double[layout.origins()];
        meanWeight = new double[layout.origins()];
    }

    @Override
    public void observe(int origin, double fromH, double toH, double demandVph) {
        if (profiles.length > 0) {
            filters[origin].observe(demandVph, profiles[origin].meanVph(fromH, toH), keptPerStep);
            return;
        }
        // The mean moves after the filter has been scored, so that its errors are true forecast errors.
        double before = meanWeight[origin] > 0 ? meanVph[origin] : demandVph;
        filters[origin].observe(demandVph, before, keptPerStep);
        meanWeight[origin] = keptPerStep * meanWeight[origin] + 1;
        meanVph[origin] = before + (demandVph - before) / meanWeight[origin];
        filters[origin].departureVph = demandVph - meanVph[origin];
    }

    @Override
    public boolean forecast(Horizon horizon) {
        for (int origin = 0; origin < filters.length; origin++) {
            double[] demandVph = horizon.demandVph(origin);
            double[] burstVph = horizon.burstVph(origin);
            int steps = demandVph.length;
            if (profiles.length > 0) {
                steps = profiles[origin].fill(horizon, origin);
            } else if (meanWeight[origin] > 0) {
                Arrays.fill(demandVph, meanVph[origin]);
                Arrays.fill(burstVph, 0);
            } else {
                return false;
            }
            double persistence = filters[origin].persistence;
            double departure = persistence * filters[origin].departureVph;
            for (int k = 0; k < steps && Math.abs(departure) > NEGLIGIBLE_VPH; k++) {
                demandVph[k] = Math.max(0, demandVph[k] + departure);
                burstVph[k] += burstVph[k] > 0 ? departure : 0;
                departure *= persistence;
            }
        }
        return true;
    }

    @Override
    public void uncertaintyVeh(int origin, double[] deviationVeh) {
        filters[origin].uncertaintyVeh(stepH, deviationVeh);
    }

    @Override
    public void reset() {
        for (Ar1Filter filter : filters) {
            filter.reset();
        }
        Arrays.fill(meanWeight, 0);
    }
}
