package org.ecovsl.shooting.internal.corridor;

import java.util.Optional;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.problem.PlanCost;
import org.jspecify.annotations.Nullable;

/** One horizon's {@link PlanCost} as a function of the unknowns of some {@link Moves}. */
final class CorridorCost implements ProjectedBfgs.Function {
    private static final double DIFFERENCE = 1e-6;

    private final PlanCost cost;
    private final Moves moves;
    private final Horizon horizon;
    private final @Nullable SignBoard board;
    private final Plan plan;
    private final Plan planGradient;
    private double lastValue;

    /**
     * Prices plans on a horizon.
     *
     * @param board if given, the signs' unknowns within the horizon are targets, which the signs move towards as fast as
     *     its rules allow. The gradient then leaves them out
     */
    CorridorCost(PlanCost cost, Moves moves, Layout layout, Horizon horizon, @Nullable SignBoard board) {
        this.cost = cost;
        this.moves = moves;
        this.horizon = horizon;
        this.board = board;
        plan = new Plan(layout, moves.steps);
        planGradient = new Plan(layout, moves.steps);
    }

    /** The plan that some unknowns stand for, in a buffer that the next call overwrites. */
    Plan planOf(double[] unknowns) {
        moves.write(unknowns, plan);
        if (board != null) {
            keepRules(board);
        }
        return plan;
    }

    private void keepRules(SignBoard signs) {
        double[] limitsKmh = new double[moves.signs];
        for (int sign = 0; sign < moves.signs; sign++) {
            signs.set(sign, horizon.control()[sign], horizon.heldH()[sign]);
        }
        for (int step = 0; step < horizon.steps(); step++) {
            for (int sign = 0; sign < moves.signs; sign++) {
                limitsKmh[sign] = plan.start(sign)[step];
            }
            signs.moveTowards(limitsKmh);
            signs.advance(horizon.stepH());
            for (int sign = 0; sign < moves.signs; sign++) {
                plan.start(sign)[step] = limitsKmh[sign];
                plan.end(sign)[step] = limitsKmh[sign];
            }
        }
    }

    @Override
    public double value(double[] unknowns) {
        lastValue = cost.of(horizon, planOf(unknowns));
        return lastValue;
    }

    @Override
    public double[] gradientOfLast(double[] unknowns) {
        double[] gradient = cost.hasExactGradient() ? moves.gather(planGradientOfLast()) : differences(unknowns);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = isFree(i) ? gradient[i] : 0;
        }
        return gradient;
    }

    private Plan planGradientOfLast() {
        cost.gradientOfLast(horizon, plan, planGradient);
        return planGradient;
    }

    /** The gradient by each number of the plan that some unknowns stand for, if it is cheap to get. */
    Optional<Plan> planGradient(double[] unknowns) {
        if (!cost.hasExactGradient()) {
            return Optional.empty();
        }
        value(unknowns);
        return Optional.of(planGradientOfLast());
    }

    /** Whether an unknown sets its control directly, and is no target. */
    boolean isFree(int unknown) {
        return board == null || !moves.isSign(unknown) || moves.firstStepOf(unknown) >= horizon.steps();
    }

    /** There are far fewer unknowns than numbers in a plan, so this is cheaper than {@link PlanCost}'s differences. */
    private double[] differences(double[] unknowns) {
        double centre = lastValue;
        double[] gradient = new double[unknowns.length];
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = unknowns.clone();
            moved[i] += unknowns[i] > 0.5 ? -DIFFERENCE : DIFFERENCE;
            gradient[i] = isFree(i) ? (value(moved) - centre) / (moved[i] - unknowns[i]) : 0;
        }
        return gradient;
    }
}
