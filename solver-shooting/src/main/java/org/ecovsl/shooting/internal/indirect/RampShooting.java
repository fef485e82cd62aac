package org.ecovsl.shooting.internal.indirect;

import java.util.Arrays;
import org.ecovsl.api.SolveReport;
import org.ecovsl.shooting.internal.planning.Relaxation;
import org.ecovsl.shooting.internal.problem.LimitCostate;
import org.ecovsl.shooting.internal.problem.Realisation;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.Trajectory;

/**
 * Places the ramps of a model without a drop. Where the levels rise faster than the bound allows, one step's level
 * becomes an unknown. It pins a ramp, which enters the episodes as floors before that step and ceilings after it. The
 * limit's costate must be zero at both ends of the ramp, so the unknown is a root of the costate's total change.
 */
public final class RampShooting implements Relaxation {
    private static final int MAX_REVISIONS = 8;
    private static final int MAX_ITERATIONS = 40;
    private static final double TOLERANCE_KMH = 0.02;

    private final SignProblem problem;
    private final EpisodeShooting episodes;
    private final Realisation realisation;
    private final int maxIterations;
    private Trajectory best = new Trajectory(0);

    /** The search of the ramp that each step pins, if {@link #pinned}. */
    private MonotoneRoot[] roots = new MonotoneRoot[0];

    private boolean[] pinned = new boolean[0];
    private double bestCost;
    private boolean settled;

    public RampShooting(SignProblem problem, EpisodeShooting episodes) {
        this(problem, episodes, MAX_ITERATIONS);
    }

    /** Moves each set of ramps at most {@code maxIterations} times. */
    public RampShooting(SignProblem problem, EpisodeShooting episodes, int maxIterations) {
        this.maxIterations = maxIterations;
        this.problem = problem;
        this.episodes = episodes;
        realisation = new Realisation(problem);
    }

    @Override
    public void shift(int steps) {
        episodes.shift(steps);
        settled = true;
        if (pinned.length != problem.steps) {
            best = new Trajectory(problem.steps);
            pinned = new boolean[problem.steps];
            roots = new MonotoneRoot[problem.steps];
            Arrays.setAll(roots, step -> new MonotoneRoot());
        }
    }

    @Override
    public SolveReport report() {
        SolveReport shots = episodes.report();
        return settled ? shots : new SolveReport(shots.algorithm(), false, shots.iterations(), shots.cost());
    }

    @Override
    public boolean solve(int from, double lowestKmh) {
        Arrays.fill(pinned, false);
        if (!episodes.solve(from, lowestKmh)) {
            return false;
        }
        if (!pinSteepRises(from)) {
            return true;
        }
        bestCost = Double.POSITIVE_INFINITY;
        keepIfBest(from);
        boolean revised = true;
        for (int revision = 0; revision < MAX_REVISIONS && revised; revision++) {
            boolean moving = true;
            for (int i = 0; i < maxIterations && moving; i++) {
                imposeRamps(from);
                if (!episodes.solve(from, lowestKmh)) {
                    return false;
                }
                moving = moveRamps(from);
                revised = (!moving || i == maxIterations - 1) && pinSteepRises(from);
                settled = !moving && !revised;
                keepIfBest(from);
            }
        }
        problem.resetBounds();
        problem.solution.copy(best, from);
        return true;
    }

    /** Every iterate can be made feasible by starting its ramps earlier; the cheapest of these is the answer. */
    private void keepIfBest(int from) {
        realisation.raiseRampFeet();
        double cost = problem.costFrom(from);
        if (cost < bestCost) {
            bestCost = cost;
            best.copy(problem.solution, from);
        }
    }

    /** Pins the steepest step of each run that breaks the bound, and returns whether there was any. */
    private boolean pinSteepRises(int from) {
        double[] level = problem.solution.levelKmh;
        boolean found = false;
        for (int k = from + 1; k < problem.steps; k++) {
            if (breaksBound(k)) {
                double footKmh = problem.risen(level[k - 1]);
                int steepest = k;
                for (; k + 1 < problem.steps && breaksBound(k + 1); k++) {
                    steepest = level[k + 1] - level[k] > level[steepest] - level[steepest - 1] ? k + 1 : steepest;
                }
                MonotoneRoot root = roots[steepest];
                root.start((footKmh + level[k]) / 2, level[k], level[k] - footKmh);
                root.low = footKmh;
                root.high = level[k];
                pinned[steepest] = true;
                found = true;
            }
        }
        return found;
    }

    private boolean breaksBound(int step) {
        double[] level = problem.solution.levelKmh;
        return level[step] > level[step - 1] && level[step] > problem.risen(level[step - 1]) + TOLERANCE_KMH;
    }

    private void imposeRamps(int from) {
        problem.resetBounds();
        for (int pin = from; pin < problem.steps; pin++) {
            double rampKmh = roots[pin].point;
            for (int k = pin; pinned[pin] && k >= from && rampKmh > problem.minKmh; k--) {
                problem.raiseFloor(k, rampKmh);
                rampKmh = problem.footOf(rampKmh);
            }
        }
        for (int pin = from; pin < problem.steps; pin++) {
            if (pinned[pin]) {
                problem.capFrom(pin, roots[pin].point);
            }
        }
    }

    /** Takes one secant step for every ramp, and returns whether any is still unsettled. */
    private boolean moveRamps(int from) {
        double[] level = problem.solution.levelKmh;
        boolean moving = false;
        for (int pin = from; pin < problem.steps; pin++) {
            MonotoneRoot root = roots[pin];
            if (!pinned[pin] || root.high - root.low < TOLERANCE_KMH) {
                continue;
            }
            double gradient = LimitCostate.source(problem, pin);
            double sensitivity = 1;
            for (int k = pin - 1; k >= from && LimitCostate.isRamp(problem, k); k--) {
                sensitivity /= problem.risenSlope(level[k]);
                gradient += sensitivity * LimitCostate.source(problem, k);
            }
            sensitivity = 1;
            for (int k = pin; k + 1 < problem.steps && LimitCostate.isRamp(problem, k); k++) {
                sensitivity *= problem.risenSlope(level[k]);
                gradient += sensitivity * LimitCostate.source(problem, k + 1);
            }
            moving |= root.advance(-gradient, Double.NaN);
        }
        return moving;
    }
}
