package org.ecovsl.control.internal.learning;

import org.ecovsl.api.doubt.RoadBelief;

/**
 * A measurement beside what was expected of it.
 *
 * @param belief what was believed before it
 * @param expected the prediction on that belief's likeliest road
 * @param errorSd the usual error of a predicted flow, as a share of it
 */
record Comparison(double timeH, Snapshot seen, RoadBelief belief, Snapshot expected, double errorSd) {}
