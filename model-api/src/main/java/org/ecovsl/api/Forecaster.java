package org.ecovsl.api;

import java.util.Arrays;

/** Predicts demand from what has been measured. */
public interface Forecaster {
    /** Takes in the mean demand of an origin over the step that has just ended. */
    void observe(int origin, double fromH, double toH, double demandVph);

    /**
     * Fills in the demand and bursts of every step, from the horizon's start time.
     *
     * @return false if there is nothing to forecast from yet
     */
    boolean forecast(Horizon horizon);

    /** Fills in the standard deviation, in vehicles, of the total arrivals over the next 1, 2, ... control steps. */
    default void uncertaintyVeh(int origin, double[] deviationVeh) {
        Arrays.fill(deviationVeh, 0);
    }

    /** Forgets all observations. */
    default void reset() {}
}
