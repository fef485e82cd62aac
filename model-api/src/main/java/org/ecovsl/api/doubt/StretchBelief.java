package org.ecovsl.api.doubt;

import java.util.function.DoubleUnaryOperator;

/**
 * What is believed of a stretch: cells with one diagram, which no on-ramp joins after the first.
 *
 * @param fromCell its first cell
 * @param toCell the cell after its last
 * @param isBottleneck whether a queue can start at its entry: it is the road's first stretch, or narrower than the one
 *     before it, or an on-ramp joins there
 * @param capacityVph the likeliest capacity
 * @param quantileVph for a probability, the capacity that the true one is that likely to be below
 * @param freeSpeedKmh the speed of traffic that neither a sign nor a queue holds back
 */
public record StretchBelief(
        int fromCell,
        int toCell,
        boolean isBottleneck,
        double capacityVph,
        DoubleUnaryOperator quantileVph,
        Uncertain freeSpeedKmh) {
    /** The chance that a normal variable lies more than a standard deviation below its mean. */
    private static final double BELOW_ONE_SD = 0.15866;

    /** Half the width of the capacity's central 68%, which for a normal distribution is its standard deviation. */
    public double capacitySdVph() {
        return (quantileVph.applyAsDouble(1 - BELOW_ONE_SD) - quantileVph.applyAsDouble(BELOW_ONE_SD)) / 2;
    }
}
