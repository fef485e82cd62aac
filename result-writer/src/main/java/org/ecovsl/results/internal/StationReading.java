package org.ecovsl.results.internal;

/**
 * What one detector station reported for one interval.
 *
 * @param startH when the interval began
 * @param placeKm the start of the station's cell
 * @param flowVph the mean flow
 * @param speedKmh the mean speed
 */
public record StationReading(double startH, double placeKm, double flowVph, double speedKmh) {}
