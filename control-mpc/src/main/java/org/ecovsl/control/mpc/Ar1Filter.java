package org.ecovsl.control.mpc;

/**
 * A first-order autoregression of one origin's departures from a level, fitted as measurements arrive by least squares
 * with forgetting. Errors are taken relative to the flow, so that what is learnt in light traffic holds in heavy.
 */
final class Ar1Filter {
    /** Keeps the forecast from growing or ringing. */
    private static final double MAX_PERSISTENCE = 0.999;

    private double products;
    private double squares;
    private double squaredErrors;
    private double squaredFlows;
    private double flowVph;

    /** The last departure; NaN before the first. */
    double departureVph = Double.NaN;

    /** The share of a departure that is left one step later, phi. */
    double persistence;

    /** Takes in a step whose earlier steps keep the weight {@code kept}. */
    void observe(double measuredVph, double levelVph, double kept) {
        double departure = measuredVph - levelVph;
        if (!Double.isNaN(departureVph)) {
            double error = departure - persistence * departureVph;
            squaredErrors = kept * squaredErrors + error * error;
            squaredFlows = kept * squaredFlows + measuredVph * measuredVph;
            products = kept * products + departure * departureVph;
            squares = kept * squares + departureVph * departureVph;
            persistence = products > 0 && squares > 0 ? Math.min(MAX_PERSISTENCE, products / squares) : 0;
        }
        departureVph = departure;
        flowVph = measuredVph;
    }

    /** An error in one step carries into each later one, so the total's variance sums the squared responses. */
    void uncertaintyVeh(double stepH, double[] deviationVeh) {
        double errorVeh = squaredFlows > 0 ? stepH * flowVph * Math.sqrt(squaredErrors / squaredFlows) : 0;
        double response = 0;
        double variance = 0;
        for (int k = 0; k < deviationVeh.length; k++) {
            response = 1 + persistence * response;
            variance += response * response;
            deviationVeh[k] = errorVeh * Math.sqrt(variance);
        }
    }

    void reset() {
        products = 0;
        squares = 0;
        squaredErrors = 0;
        squaredFlows = 0;
        flowVph = 0;
        persistence = 0;
        departureVph = Double.NaN;
    }
}
