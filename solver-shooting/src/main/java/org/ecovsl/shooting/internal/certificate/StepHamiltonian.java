package org.ecovsl.shooting.internal.certificate;

import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * One step's Hamiltonian {@code H(v) = c(v) (G(v, W) - costate)} over the limits that the step could show, ready to be
 * minimised for any costate. It tries every limit on a grid, and so shares no search with the solvers.
 *
 * <p>H is a line in the costate for each limit, so its minimum lies on the lower convex hull of the points {@code (c, c
 * G)}, at the corner where the hull's slope passes the costate.
 */
final class StepHamiltonian {
    /** H is flat at its minimum, so the error of this grid is of second order: about a millionth of the cost. */
    private static final double GRID_KMH = 0.25;

    private final double[] limitKmh;
    private final double[] flowVph;
    private final double[] costPerH;
    private int corners;

    /** Tabulates a step of a replay between two limits, which enclose the step's own. */
    StepHamiltonian(SignProblem problem, Replay replay, int step, double floorKmh, double ceilingKmh) {
        double levelKmh = replay.levelKmh[step];
        int below = (int) Math.ceil((levelKmh - floorKmh) / GRID_KMH);
        int above = (int) Math.ceil((ceilingKmh - levelKmh) / GRID_KMH);
        limitKmh = new double[below + above + 2];
        flowVph = new double[limitKmh.length];
        costPerH = new double[limitKmh.length];
        double[] triedKmh = new double[below + above + 1];
        double[] capacityVph = new double[triedKmh.length];
        double[] trip = new double[triedKmh.length];
        // A step that ends without a queue may pass less than its capacity: its demand, at the cheapest limit that can.
        double demandVph = replay.queueVeh[step + 1] == 0 ? problem.demandVph[step] : Double.POSITIVE_INFINITY;
        int cheapest = -1;
        for (int i = 0; i < triedKmh.length; i++) {
            triedKmh[i] = Math.min(Math.max(levelKmh + (i - below) * GRID_KMH, floorKmh), ceilingKmh);
            capacityVph[i] = problem.model.capacityVph(triedKmh[i], replay.lowestKmh[step]);
            trip[i] = problem.cost.evaluate(triedKmh[i], replay.waitH[step]);
            if (capacityVph[i] >= demandVph && (cheapest < 0 || trip[i] < trip[cheapest])) {
                cheapest = i;
            }
        }
        for (int i = 0; i < triedKmh.length; i++) {
            if (capacityVph[i] >= demandVph && (i == 0 || capacityVph[i - 1] < demandVph)) {
                add(triedKmh[cheapest], demandVph, demandVph * trip[cheapest]);
            }
            add(triedKmh[i], capacityVph[i], capacityVph[i] * trip[i]);
        }
    }

    /** Extends the hull by a point whose flow is not below the last. */
    private void add(double limit, double flow, double rate) {
        if (corners > 0 && flow <= flowVph[corners - 1]) {
            if (rate >= costPerH[corners - 1]) {
                return;
            }
            corners--;
        }
        while (corners > 1 && slopeAfter(corners - 2) * (flow - flowVph[corners - 1]) >= rate - costPerH[corners - 1]) {
            corners--;
        }
        limitKmh[corners] = limit;
        flowVph[corners] = flow;
        costPerH[corners++] = rate;
    }

    private double slopeAfter(int corner) {
        return (costPerH[corner + 1] - costPerH[corner]) / (flowVph[corner + 1] - flowVph[corner]);
    }

    private int bestCorner(double costate) {
        int low = 0;
        int high = corners - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slopeAfter(middle) < costate) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The least value of H, a cost per hour. */
    double minimum(double costate) {
        int corner = bestCorner(costate);
        return costPerH[corner] - flowVph[corner] * costate;
    }

    /** The limit at which H is least. */
    double bestLimitKmh(double costate) {
        return limitKmh[bestCorner(costate)];
    }

    /** The flow at which H is least. It never falls as the costate rises. */
    double bestFlowVph(double costate) {
        return flowVph[bestCorner(costate)];
    }
}
