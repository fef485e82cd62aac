package org.ecovsl.api.problem;

import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/**
 * What a plan pays for restless controls and for ramp queues beyond their limits. Penalties steer a solver and are
 * listed in results, but are no part of the objective. Both weights are in vehicle-hours, and {@link ControlProblem}
 * converts them to the objective's unit, so that they mean the same under any weights and pollutants.
 *
 * @param changeVehH for each squared change of a metering rate, or of a limit over the highest limit
 * @param queueVehHPerH for each hour and each squared vehicle beyond a ramp's limit
 */
public record Penalties(double changeVehH, double queueVehHPerH) {
    /** The price of changes. */
    public static final Parameter<Double> CHANGE = Parameter.number(
                    "change_penalty_veh_h",
                    "Corridors: the vehicle-hours charged for a squared change of a metering rate, or of a limit over the highest",
                    0,
                    1e6)
            .withDefault(0.4);
    /** The price of ramp queues beyond their limit. */
    public static final Parameter<Double> QUEUE = Parameter.number(
                    "queue_penalty",
                    "Corridors: the vehicle-hours charged an hour for each squared vehicle beyond a ramp's max_queue_veh",
                    0,
                    1e6)
            .withDefault(20);
    /** No penalties, as in the paper's single-sign problem, where the BLN bound restrains the limit. */
    public static final Penalties NONE = new Penalties(0, 0);

    /** Refuses weights that are negative or not finite. */
    public Penalties {
        if (!(changeVehH >= 0 && queueVehHPerH >= 0 && Double.isFinite(changeVehH + queueVehHPerH))) {
            throw new IllegalArgumentException("Penalties must be finite, and 0 or more");
        }
    }

    /** Reads {@link #CHANGE} and {@link #QUEUE}. */
    public static Penalties of(Settings settings) {
        return new Penalties(settings.get(CHANGE), settings.get(QUEUE));
    }
}
