package org.ecovsl.control.mpc;

import java.util.Arrays;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Objective;
import org.ecovsl.api.problem.ControlProblem;

/** G(v, W): what a vehicle costs that passes a single sign under the limit v after the wait W, apart from the wait itself. */
final class TripPrices {
    /** Where the wait does not matter, G is tabulated at this spacing and interpolated. */
    private static final double SPACING_KMH = 0.1;

    private final CostFunction prices;
    private final double drivenShare;
    private final boolean countsWait;
    private final double[] table;

    TripPrices(ControlProblem problem, double drivenShare) {
        this.drivenShare = drivenShare;
        prices = problem.cost();
        countsWait = prices.objective().speedBasis() == Objective.SpeedBasis.JOURNEY;
        table = new double[2 + (int) (problem.setup().maxLimitKmh() / SPACING_KMH)];
        Arrays.setAll(table, node -> exact(Math.max(1, node) * SPACING_KMH, 0));
    }

    double of(double limitKmh, double waitH) {
        if (countsWait) {
            return exact(limitKmh, waitH);
        }
        double position = limitKmh / SPACING_KMH;
        int node = Math.min(table.length - 2, (int) position);
        return table[node] + (position - node) * (table[node + 1] - table[node]);
    }

    private double exact(double limitKmh, double waitH) {
        double runningH = prices.lengthKm() / (drivenShare * limitKmh);
        return prices.cost(runningH, prices.indexGramsPerKm(prices.lengthKm() / (runningH + waitH)));
    }
}
