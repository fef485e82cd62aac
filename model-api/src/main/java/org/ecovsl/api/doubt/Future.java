package org.ecovsl.api.doubt;

import org.ecovsl.api.Horizon;
import org.ecovsl.api.TrafficModel;

/**
 * One of the things that may happen within a horizon.
 *
 * @param model the road that it happens on
 * @param horizon that model's state, and the demand
 * @param probability those of a horizon's futures sum to 1
 */
public record Future(TrafficModel model, Horizon horizon, double probability) {}
