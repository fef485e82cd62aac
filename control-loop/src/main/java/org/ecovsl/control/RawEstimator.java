package org.ecovsl.control;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;

/** The baseline for estimators: reports as they are, the nearest one where a station is missing, and no queues. */
public final class RawEstimator implements Estimator {
    private final Layout layout;

    /** Serves a road of the given layout. */
    @Inject
    public RawEstimator(Layout layout) {
        this.layout = layout;
    }

    @Override
    public void estimate(Measurement measurement) {
        for (int origin = 0; origin < layout.origins(); origin++) {
            measurement.setQueueVeh(origin, 0);
        }
        int[] known = IntStream.range(0, layout.sections())
                .filter(section -> measurement.speedKmh(section) > 0)
                .toArray();
        int nearest = 0;
        for (int section = 0; section < layout.sections() && known.length > 0; section++) {
            if (nearest + 1 < known.length && known[nearest + 1] - section < section - known[nearest]) {
                nearest++;
            }
            measurement.setTraffic(section, measurement.flowVph(known[nearest]), measurement.speedKmh(known[nearest]));
            measurement.setDensityVpk(section, measurement.flowVph(section) / measurement.speedKmh(section));
        }
    }
}
