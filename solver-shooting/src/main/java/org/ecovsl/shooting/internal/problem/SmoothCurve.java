package org.ecovsl.shooting.internal.problem;

/**
 * A cubic B-spline with samples on a uniform grid as its coefficients. It is twice differentiable, rounds kinks off
 * and keeps monotone data monotone, which is what Newton's method needs of a curve that a stranger supplies.
 */
final class SmoothCurve {
    private double[] samples = new double[0];
    private int count;
    private double origin;
    private double perUnit;

    double value;
    double slope;
    double curvature;

    /** Sets the grid, and gives the array whose first {@code size} entries the caller fills with samples. */
    double[] layOut(double first, double spacing, int size) {
        if (samples.length < size) {
            samples = new double[size];
        }
        count = size;
        origin = first;
        perUnit = 1 / spacing;
        return samples;
    }

    /** Sets the three results. Beyond the second and the last but one sample the curve goes on straight. */
    void evaluate(double x) {
        double position = (x - origin) * perUnit;
        int knot = Math.max(1, Math.min(count - 3, (int) position));
        double beyond = position - knot;
        double t = beyond < 0 ? 0 : beyond > 1 ? 1 : beyond;
        double before = samples[knot - 1];
        double left = samples[knot];
        double right = samples[knot + 1];
        double linear = (right - before) * 0.5;
        double square = (before + right) * 0.5 - left;
        double cubic = (samples[knot + 2] - before) * (1.0 / 6) + (left - right) * 0.5;
        double rise = linear + t * (2 * square + 3 * cubic * t);
        value = (before + 4 * left + right) * (1.0 / 6) + t * (linear + t * (square + t * cubic)) + (beyond - t) * rise;
        slope = rise * perUnit;
        curvature = beyond == t ? (2 * square + 6 * cubic * t) * perUnit * perUnit : 0;
    }
}
