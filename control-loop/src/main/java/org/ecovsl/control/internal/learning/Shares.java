package org.ecovsl.control.internal.learning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The grid on which a capacity's distribution is kept: shares of the stated capacity, with a probability for each. */
final class Shares {
    static final double LOWEST = 0.3;
    static final double HIGHEST = 1.8;
    static final double SPACING = 0.002;
    static final int COUNT = 1 + (int) Math.round((HIGHEST - LOWEST) / SPACING);

    /** A normal curve is cut off this many deviations from its middle. */
    private static final double REACH_SD = 5;

    private Shares() {}

    static double at(int node) {
        return LOWEST + node * SPACING;
    }

    /** The normal distribution around the stated capacity. */
    static double[] normal(double sd) {
        double[] certain = new double[COUNT];
        certain[(int) Math.round((1 - LOWEST) / SPACING)] = 1;
        return normalised(blurred(certain, sd));
    }

    /** The convolution with a normal curve. What would fall off the grid is lost. */
    static double[] blurred(double[] values, double sd) {
        double[] kernel = kernel(sd / SPACING);
        int reach = kernel.length / 2;
        double[] blurred = new double[COUNT];
        for (int from = 0; from < COUNT; from++) {
            int last = Math.min(COUNT - 1, from + reach);
            for (int to = Math.max(0, from - reach); to <= last && values[from] > 0; to++) {
                blurred[to] += values[from] * kernel[to - from + reach];
            }
        }
        return blurred;
    }

    /** A curve that is narrower than the grid gets three points with its variance. */
    private static double[] kernel(double sdNodes) {
        if (sdNodes < 0.7) {
            double side = sdNodes * sdNodes / 2;
            return new double[] {side, 1 - 2 * side, side};
        }
        int reach = (int) Math.ceil(REACH_SD * sdNodes);
        double[] kernel = new double[2 * reach + 1];
        Arrays.setAll(kernel, i -> Math.exp(-0.5 * Math.pow((i - reach) / sdNodes, 2)));
        return normalised(kernel);
    }

    /** {@code (1 - weight) usual + weight other}, written into the first. */
    static double[] mix(double[] usual, double weight, double[] other) {
        for (int node = 0; node < usual.length; node++) {
            usual[node] += weight * (other[node] - usual[node]);
        }
        return usual;
    }

    /** Scales values in place, so that they sum to 1. */
    static double[] normalised(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double factor = 1 / sum;
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
        return values;
    }

    /** The quantile function of probabilities, each spread evenly over its node's width. It keeps no link to them. */
    static DoubleUnaryOperator quantiles(double[] probabilities) {
        double[] upTo = new double[COUNT + 1];
        for (int node = 0; node < COUNT; node++) {
            upTo[node + 1] = upTo[node] + probabilities[node];
        }
        return probability -> {
            double wanted = probability * upTo[COUNT];
            int found = Arrays.binarySearch(upTo, wanted);
            int node = Math.max(0, Math.min(COUNT - 1, found >= 0 ? found : -found - 2));
            double within = upTo[node + 1] > upTo[node] ? (wanted - upTo[node]) / (upTo[node + 1] - upTo[node]) : 0.5;
            return at(node) + (within - 0.5) * SPACING;
        };
    }
}
