package org.ecovsl.control.internal.estimation;

import java.util.Arrays;

/**
 * How far the filter trusts its model and its detectors: the diagonals of Q and R. Each deviation is a share of the value.
 *
 * @param modelSd what the model adds to a density or a queue in a minute
 * @param demandSd how far demand wanders in a minute
 * @param stationSd the error of a station's flow or speed
 * @param counterSd the error of a count of arrivals
 */
public record Errors(double modelSd, double demandSd, double stationSd, double counterSd) {
    // Shares are taken of at least these values, which are those of very light traffic, so that an empty road can fill.
    static final double LEAST_FLOW_VPH = 500;
    static final double LEAST_DENSITY_VPK = 5;
    private static final double LEAST_SPEED_KMH = 30;

    /** The model errs in what passes, so its error acts on no more of a queue than arrives in this time. */
    private static final double QUEUE_SPAN_H = 1.0 / 60;

    /** Q: each entry of x makes a random walk, whose variance is {@code (deviation in a minute)² * minutes}. */
    double[] drift(Observer observer, double[] x, double spanH) {
        StateVector at = observer.at;
        double[] perMinute = new double[at.size()];
        for (int origin = 0; origin < at.origins(); origin++) {
            double flowVph = Math.max(x[at.demand(origin)], LEAST_FLOW_VPH);
            perMinute[at.demand(origin)] = demandSd * flowVph;
            perMinute[at.queue(origin)] = modelSd * Math.min(x[at.queue(origin)], QUEUE_SPAN_H * flowVph);
        }
        for (int section = 0; section < at.densities(); section++) {
            perMinute[at.density(section)] = Math.hypot(
                    modelSd * Math.max(x[at.density(section)], LEAST_DENSITY_VPK), observer.doubtedVpk(section));
        }
        return Arrays.stream(perMinute).map(sd -> sd * sd * 60 * spanH).toArray();
    }

    /** R: errors are shares of the greater of the report and its prediction, lest low reports weigh more. */
    double variance(Reading reading, double expected, Stations stations) {
        double size = Math.max(expected, reading.value());
        return switch (reading.kind()) {
            case DEMAND -> Math.pow(counterSd * Math.max(LEAST_FLOW_VPH, size), 2);
            case LOAD -> stations.loadVariance(size, stationSd);
            case SPEED -> Math.pow(stationSd * Math.max(LEAST_SPEED_KMH, size), 2);
        };
    }
}
