package org.ecovsl.api;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Planning for any model without closed forms, a road of cells above all. */
record CellPlanning(TrafficModel model) implements Planning {
    /** The best plan fills a bottleneck to the brim, so the margin is more traffic: on the road, and to come. */
    @Override
    public void start(Measurement measurement, double extraShare, Horizon horizon) {
        if (extraShare == 0) {
            if (!measurement.copySourceState(model, horizon.state())) {
                model.restore(measurement, horizon.state());
            }
            return;
        }
        double factor = 1 + extraShare;
        Layout layout = model.layout();
        double[] measuredVpk = IntStream.range(0, layout.sections())
                .mapToDouble(measurement::densityVpk)
                .toArray();
        IntStream.range(0, measuredVpk.length).forEach(i -> measurement.setDensityVpk(i, factor * measuredVpk[i]));
        model.restore(measurement, horizon.state());
        IntStream.range(0, measuredVpk.length).forEach(i -> measurement.setDensityVpk(i, measuredVpk[i]));
        for (int origin = 0; origin < layout.origins(); origin++) {
            for (double[] demandVph : List.of(horizon.demandVph(origin), horizon.outlookVph(origin))) {
                Arrays.setAll(demandVph, step -> factor * demandVph[step]);
            }
        }
    }

    @Override
    public boolean needsOutlook() {
        return true;
    }

    @Override
    public boolean needsArrivalMargin() {
        return false;
    }

    @Override
    public double maxRiseKmhPerH(double limitKmh) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public OptionalDouble longestDrainH(DemandProfile mainline, ControlSetup setup) {
        return OptionalDouble.empty();
    }
}
