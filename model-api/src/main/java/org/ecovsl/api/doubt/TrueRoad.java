package org.ecovsl.api.doubt;

import org.ecovsl.api.TrafficModel;

/**
 * What a plant really is at one moment. It serves to judge a controller, which never sees it.
 *
 * @param road the road with its present capacities, and with every incident
 * @param model the dynamics on that road
 */
public record TrueRoad(Freeway road, TrafficModel model) {}
