package org.ecovsl.copert;

/**
 * One row of the guidebook's table.
 *
 * @param pollutant as the table spells it
 * @param mode empty, or the kind of driving
 * @param slope a fraction; NaN where it does not matter
 * @param load likewise
 * @param minKmh the start of the curve's range
 * @param maxKmh its end, which for a heavy vehicle is its top speed
 * @param curve with the reduction factor applied
 */
record Factor(String pollutant, String mode, double slope, double load, double minKmh, double maxKmh, Curve curve) {
    /** Some curves have poles inside their range, all below this speed. */
    private static final double LOWEST_KMH = 10;

    /** The factor with the speed held in range. A few curves dip below zero at its top. */
    double at(double speedKmh) {
        return Math.max(0, curve.at(Math.min(Math.max(speedKmh, Math.max(minKmh, LOWEST_KMH)), maxKmh)));
    }

    Factor times(double weight, double topKmh) {
        return new Factor(pollutant, mode, slope, load, minKmh, Math.min(maxKmh, topKmh), curve.times(weight));
    }
}
