package org.ecovsl.shooting;

import java.util.Arrays;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.SignRules;

/**
 * Improves a corridor's plan under {@link SignRules}. The unknowns of the signs are then aims, which the signs follow
 * as fast as the rules allow, so every trial is a plan that can be shown. A trial takes one sign, or all, a level or
 * two up or down: in one move, from it on, or up to it.
 */
final class LevelSearch {
    private static final int[] JUMPS = {1, -1, 2, -2};

    private final CorridorCost cost;
    private final SignBoard board;
    private final double[] levelKmh;
    private final int signs;

    LevelSearch(CorridorCost cost, ControlSetup setup, int signs) {
        this.cost = cost;
        this.signs = signs;
        board = new SignBoard(setup, signs);
        levelKmh = board.levelsKmh();
    }

    /** Improves the aims in place until no trial does, or for so many rounds, and returns their cost. */
    double improve(Horizon horizon, double[] unknowns, int rounds) {
        double least = cost.evaluate(horizon, unknowns);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds && least < before; round++) {
            before = least;
            for (int sign = signs > 1 ? -1 : 0; sign < signs; sign++) {
                for (int move = 0; move < cost.moves; move++) {
                    least = tryJumps(horizon, unknowns, least, sign, move, cost.moves);
                    if (move < cost.moves - 1) {
                        least = tryJumps(horizon, unknowns, least, sign, 0, move + 1);
                        least = move == 0 ? least : tryJumps(horizon, unknowns, least, sign, move, move + 1);
                    }
                }
            }
        }
        return least;
    }

    /** A sign of -1 stands for all. */
    private double tryJumps(Horizon horizon, double[] unknowns, double least, int sign, int fromMove, int toMove) {
        for (int jump : JUMPS) {
            double[] trial = unknowns.clone();
            for (int i = fromMove * cost.controls; i < toMove * cost.controls; i++) {
                int index = i % cost.controls;
                if (index < signs && (sign < 0 || index == sign)) {
                    int level = board.levelOf(cost.unscaled(index, trial[i])) + jump;
                    trial[i] = cost.scaled(index, levelKmh[Math.max(0, Math.min(levelKmh.length - 1, level))]);
                }
            }
            double value = Arrays.equals(trial, unknowns) ? least : cost.evaluate(horizon, trial);
            if (value < least) {
                System.arraycopy(trial, 0, unknowns, 0, trial.length);
                return value;
            }
        }
        return least;
    }
}
