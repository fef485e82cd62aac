package org.ecovsl.api.doubt;

/**
 * An estimate.
 *
 * @param value the likeliest value
 * @param sd its standard deviation, in the same unit
 */
public record Uncertain(double value, double sd) {}
