package org.ecovsl.results.internal;

import java.util.List;

/**
 * A corridor's run on a grid of time (columns) and space (rows). Speed, density and emissions are listed by column and
 * then by row; the rest by sign, meter or origin, and then by column.
 *
 * @param columnH the duration of a column
 * @param rowKm the length of a row
 * @param speedKmh NaN where nobody drove
 * @param densityVpk over all lanes
 * @param emissionsGramsPerKmH the emission index for each kilometre of road and each hour
 * @param limitsKmh each sign's mean limit
 * @param rates each meter's mean rate, as a share
 * @param queuesVeh each origin's mean queue
 */
public record TrafficMap(
        double columnH,
        double rowKm,
        List<List<Double>> speedKmh,
        List<List<Double>> densityVpk,
        List<List<Double>> emissionsGramsPerKmH,
        List<List<Double>> limitsKmh,
        List<List<Double>> rates,
        List<List<Double>> queuesVeh) {}
