package org.ecovsl.shooting.internal.corridor;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.SignRules;

/**
 * Improves a corridor's plan under {@link SignRules}. Each sign's unknowns are then target limits, which the sign moves
 * towards as fast as the rules allow, so every trial is a plan that can be shown. A trial takes the targets of one
 * sign, or of all, a level or two up or down: in one move, from it on, or up to it. A trial is not run if the gradient
 * says that it would cost more.
 */
final class LevelSearch {
    private static final int[] JUMPS = {1, -1, 2, -2};
    private static final int ALL_SIGNS = -1;

    private final CorridorCost cost;
    private final Moves moves;
    private final SignBoard board;
    private final double[] levelKmh;
    private final double tolerance;
    /** The plan of the best targets so far. */
    private final Plan shown;

    private Optional<Plan> gradient = Optional.empty();
    private double[] best = new double[0];
    private double least;

    LevelSearch(CorridorCost cost, Moves moves, SignBoard board, Plan buffer, double tolerance) {
        this.cost = cost;
        this.moves = moves;
        this.board = board;
        this.tolerance = tolerance;
        shown = buffer;
        levelKmh = board.levelsKmh();
    }

    /** Goes through all trials until none improves the plan, or for so many rounds. */
    ProjectedBfgs.Result improve(double[] start, int maxRounds) {
        accept(start, cost.value(start));
        int blocks = (int) IntStream.range(0, moves.blocks)
                .filter(block -> !cost.isFree(block * moves.controls))
                .count();
        for (int round = 1; round <= maxRounds; round++) {
            double before = least;
            for (int sign = moves.signs > 1 ? ALL_SIGNS : 0; sign < moves.signs; sign++) {
                for (int move = 0; move < blocks; move++) {
                    tryJumps(sign, move, blocks);
                    if (move < blocks - 1) {
                        tryJumps(sign, 0, move + 1);
                    }
                    if (move > 0 && move < blocks - 1) {
                        tryJumps(sign, move, move + 1);
                    }
                }
            }
            if (!(least < before)) {
                return new ProjectedBfgs.Result(best, least, true, round);
            }
        }
        return new ProjectedBfgs.Result(best, least, false, maxRounds);
    }

    private void accept(double[] unknowns, double value) {
        best = unknowns;
        least = value;
        gradient = cost.planGradient(unknowns);
        shown.copyFrom(cost.planOf(unknowns));
    }

    private void tryJumps(int sign, int fromMove, int toMove) {
        for (int jump : JUMPS) {
            double[] trial = best.clone();
            for (int i = fromMove * moves.controls; i < Math.min(trial.length, toMove * moves.controls); i++) {
                int control = moves.controlOf(i);
                if (moves.isSign(i) && (sign == ALL_SIGNS || control == sign)) {
                    int level = board.levelOf(moves.unscaled(control, trial[i])) + jump;
                    trial[i] = moves.scaled(control, levelKmh[Math.max(0, Math.min(levelKmh.length - 1, level))]);
                }
            }
            double value = isPromising(cost.planOf(trial)) ? cost.value(trial) : least;
            if (value < least - tolerance) {
                accept(trial, value);
                return;
            }
        }
    }

    /** Whether a plan differs from the best, in a way that does not cost more to first order. */
    private boolean isPromising(Plan trial) {
        boolean differs = false;
        double rise = 0;
        Plan slopes = gradient.orElse(null);
        for (int sign = 0; sign < moves.signs; sign++) {
            for (int step = 0; step < trial.end(sign).length; step++) {
                double changeKmh = trial.end(sign)[step] - shown.end(sign)[step];
                differs |= changeKmh != 0;
                rise += slopes == null ? 0 : changeKmh * (slopes.start(sign)[step] + slopes.end(sign)[step]);
            }
        }
        return differs && rise <= 0;
    }
}
