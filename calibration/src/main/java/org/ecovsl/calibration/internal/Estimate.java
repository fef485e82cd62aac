package org.ecovsl.calibration.internal;

/**
 * A fitted value with its 95% interval. Each is NaN where the data does not give it.
 *
 * @param value from all the data
 * @param lower the interval's lower end
 * @param upper its upper end
 */
public record Estimate(double value, double lower, double upper) {}
