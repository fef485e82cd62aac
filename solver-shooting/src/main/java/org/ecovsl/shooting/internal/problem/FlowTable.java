package org.ecovsl.shooting.internal.problem;

import java.util.stream.IntStream;

/**
 * The optimal flow over a queue as a function of its costate, for a vehicle whose wait does not count and a queue
 * without a drop. It comes from the lower convex hull of cost rate against flow, so it is the global minimum of the
 * Hamiltonian even where emissions are not convex.
 */
public final class FlowTable {
    private static final int SPEEDS = 2048;
    private static final int CELLS = 2048;

    private final double[] flowsVph = new double[CELLS + 1];
    private final double firstCostate;
    private final double cellsPerCostate;

    /** Whether some speeds lie above the hull, so that a local method can end in the wrong dip. */
    public final boolean hasGaps;

    /** The derivative of the last {@link #flowVph} by the costate. */
    public double slope;

    public FlowTable(SignProblem problem) {
        double[] flows = new double[SPEEDS + 1];
        double[] rates = new double[SPEEDS + 1];
        int[] hull = new int[SPEEDS + 1];
        int size = 0;
        double lowKmh = problem.resting.cheapestKmh;
        for (int i = 0; i <= SPEEDS; i++) {
            double speedKmh = lowKmh + (problem.maxKmh - lowKmh) * i / SPEEDS;
            flows[i] = problem.capacityVph(speedKmh);
            rates[i] = flows[i] * problem.cost.evaluate(speedKmh, 0);
            if (size > 0 && flows[i] - flows[hull[size - 1]] < 1e-10 * problem.maxFlowVph) {
                continue;
            }
            while (size > 1
                    && chord(flows, rates, hull[size - 2], hull[size - 1]) >= chord(flows, rates, hull[size - 1], i)) {
                size--;
            }
            hull[size++] = i;
        }
        int vertices = size;
        hasGaps = IntStream.range(1, vertices)
                .anyMatch(i -> (hull[i] - hull[i - 1]) * (problem.maxKmh - lowKmh) > SPEEDS);
        firstCostate = size > 1 ? chord(flows, rates, hull[0], hull[1]) : problem.restingCost;
        double lastCostate = size > 1 ? chord(flows, rates, hull[size - 2], hull[size - 1]) : firstCostate;
        cellsPerCostate = CELLS / Math.max(lastCostate - firstCostate, 1e-6 * problem.restingCost);
        int vertex = 1;
        for (int cell = 1; cell < CELLS; cell++) {
            double costate = firstCostate + cell / cellsPerCostate;
            while (vertex < size - 1 && chord(flows, rates, hull[vertex], hull[vertex + 1]) < costate) {
                vertex++;
            }
            flowsVph[cell] = problem.maxFlowVph;
            if (vertex < size - 1) {
                // A vertex is optimal between the slopes of its two edges, and stands for half a grid step either side.
                int i = hull[vertex];
                double left = chord(flows, rates, hull[vertex - 1], i);
                double share = (costate - left) / (chord(flows, rates, i, hull[vertex + 1]) - left);
                flowsVph[cell] = (flows[i - 1] + flows[i] + share * (flows[i + 1] - flows[i - 1])) / 2;
            }
        }
        flowsVph[0] = problem.restingFlowVph;
        flowsVph[CELLS] = problem.maxFlowVph;
    }

    private static double chord(double[] flows, double[] rates, int from, int to) {
        return (rates[to] - rates[from]) / (flows[to] - flows[from]);
    }

    public double flowVph(double costate) {
        double position = (costate - firstCostate) * cellsPerCostate;
        if (!(position > 0 && position < CELLS)) {
            slope = 0;
            return flowsVph[position > 0 ? CELLS : 0];
        }
        int cell = (int) position;
        double rise = flowsVph[cell + 1] - flowsVph[cell];
        slope = rise * cellsPerCostate;
        return flowsVph[cell] + (position - cell) * rise;
    }

    /** The lowest costate at which the optimal flow reaches a flow above the resting one. */
    public double costate(double flowVph) {
        int low = 0;
        int high = CELLS;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (flowsVph[middle] < flowVph) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double rise = flowsVph[high] - flowsVph[low];
        return firstCostate + (low + (rise > 0 ? Math.min(1, (flowVph - flowsVph[low]) / rise) : 0)) / cellsPerCostate;
    }
}
