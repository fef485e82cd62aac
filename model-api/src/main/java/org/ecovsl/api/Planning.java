package org.ecovsl.api;

import java.util.OptionalDouble;

/**
 * What a predictive controller must do differently for different kinds of model. A model gets the right one of two
 * built-in kinds by default: that of a road with cells, or that of a {@link SignModel}.
 */
public interface Planning {
    /**
     * Sets a horizon's state from a measurement. Its time, controls and demand are filled in already.
     *
     * @param extraShare how much more traffic than is expected the controller wants to be ready for
     */
    void start(Measurement measurement, double extraShare, Horizon horizon);

    /** Whether plans must be followed beyond their horizon, since the terminal cost misses what is on the road. */
    boolean needsOutlook();

    /** Whether the smallest unforeseen queue locks in a loss, so that plans need a margin on the mainline's arrivals. */
    boolean needsArrivalMargin();

    /** How fast a limit may rise without sign rules, in km/h an hour; infinite if it may jump. */
    double maxRiseKmhPerH(double limitKmh);

    /** How long traffic can outlast the mainline's demand under any limits, if the model can tell. */
    OptionalDouble longestDrainH(DemandProfile mainline, ControlSetup setup);
}
