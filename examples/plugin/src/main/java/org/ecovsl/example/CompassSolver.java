package org.ecovsl.example;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.PlanCost;

/**
 * Holds each sign and meter at one value through the horizon. Starting without control, it tries each value a stride up
 * and down, keeps what is cheaper, and halves the stride once nothing is. It needs no gradient.
 */
final class CompassSolver implements Solver {
    /** The last stride, as a share of a control's range. */
    private static final double FINEST = 1e-3;

    private final ControlProblem problem;
    private final PlanCost cost;

    @Inject
    CompassSolver(ControlProblem problem, TrafficModel model) {
        this.problem = problem;
        cost = problem.planCost(model);
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        // Each control as a share of its range: 1 is the highest limit, or an open meter.
        double[] best = new double[problem.layout().controls()];
        Arrays.fill(best, 1);
        double least = cost.of(horizon, fill(plan, best));
        for (double stride = 0.5; stride > FINEST; ) {
            boolean improved = false;
            for (int index = 0; index < best.length; index++) {
                for (double move : new double[] {-stride, stride}) {
                    double[] tried = best.clone();
                    tried[index] = Math.max(0, Math.min(1, best[index] + move));
                    double price = cost.of(horizon, fill(plan, tried));
                    if (price < least) {
                        best = tried;
                        least = price;
                        improved = true;
                    }
                }
            }
            stride = improved ? stride : stride / 2;
        }
        fill(plan, best);
        return Double.isFinite(least);
    }

    private Plan fill(Plan plan, double[] shares) {
        double lowestKmh = problem.setup().minLimitKmh();
        double rangeKmh = problem.setup().maxLimitKmh() - lowestKmh;
        for (int index = 0; index < shares.length; index++) {
            double value = index < problem.layout().signs() ? lowestKmh + shares[index] * rangeKmh : shares[index];
            Arrays.fill(plan.start(index), value);
            Arrays.fill(plan.end(index), value);
        }
        return plan;
    }

    @Override
    public boolean honoursTermsAndCaps() {
        return true;
    }
}
