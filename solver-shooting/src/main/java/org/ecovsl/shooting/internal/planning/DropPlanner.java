package org.ecovsl.shooting.internal.planning;

import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.Trajectory;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * Plans for a model with a capacity drop. A queue remembers the lowest limit m that it has stood under, and until it is
 * gone a higher limit v recovers only part of the capacity. Under BA-LWR (docs/model.md):
 *
 * <pre>
 * c(v, m) = Q v / (v + r(min(v, m)))        r(m) = w (vf - m) / (vf + w)
 * </pre>
 *
 * <p>The cost therefore jumps when a queue appears, and a local method cannot find its way across. But for a given m
 * there is one fixed capacity curve, and a {@link Relaxation} can solve that. This class chooses m for each episode:
 *
 * <ol>
 *   <li>A queue that stands at the start has its m already. It is solved under that curve, and compared with a {@link
 *       QuickClearance}, which ends the drop sooner.
 *   <li>The rest is solved without a drop. That is a lower bound on the cost, and it is exact in every episode whose
 *       limit never rises, because then {@code min(v, m) = v}.
 *   <li>Each other episode is solved again. The limit at which its queue begins, the <em>entry limit</em>, is its m,
 *       and Brent's method finds the cheapest.
 * </ol>
 *
 * <p>All methods work on the problem's solution in place. An episode's <em>exit</em> is the first step that starts
 * without its queue.
 */
final class DropPlanner {
    /**
     * A smaller rise over a queue is ignored. It is a tuning value; at 100 km/h on the paper's road, the capacity that such
     * a rise wrongly counts on is about 0.3 veh/h.
     */
    private static final double RISE_TOLERANCE_KMH = 0.02;

    /** How closely the entry limit is sought. A tuning value, far below what a sign can show. */
    private static final double ENTRY_TOLERANCE_KMH = 0.05;

    /** Brent's method must be given a relative tolerance too. This one is so small that the absolute one decides. */
    private static final double RELATIVE_TOLERANCE = 1e-9;

    /** A guard only: golden sections narrow 80 km/h to the tolerance in 16 evaluations. */
    private static final int MAX_EVALUATIONS = 200;

    private final SignProblem problem;
    private final Relaxation relaxation;
    private final QuickClearance quickClearance;

    /** The solution as it was before the alternative that is being tried. */
    private Trajectory saved = new Trajectory(0);

    /** Whether any relaxation of the present solve had no solution, which fails the whole solve. */
    private boolean failed;

    DropPlanner(SignProblem problem, Relaxation relaxation) {
        this.problem = problem;
        this.relaxation = relaxation;
        quickClearance = new QuickClearance(problem);
    }

    /** Fills in the problem's solution from the model's state, and returns whether there is one. */
    boolean solve(double[] state) {
        if (saved.levelKmh.length != problem.steps) {
            saved = new Trajectory(problem.steps);
        }
        failed = false;
        int step = 0;
        if (problem.solution.queueVeh[0] > 0) {
            step = solveStandingQueue(state);
        } else {
            solveWithoutDrop(0);
        }
        while (step < problem.steps && !failed) {
            if (problem.solution.queueVeh[step + 1] > 0) {
                int exit = problem.solution.exitAfter(step);
                step = risesWithin(step, exit) ? solveWithBestEntryLimit(step, exit) : exit;
            } else {
                step++;
            }
        }
        return !failed;
    }

    /** Solves from a step to the horizon's end as if there were no drop. */
    private void solveWithoutDrop(int from) {
        if (from < problem.steps) {
            failed |= !relaxation.solve(from, SignModel.NO_DROP);
        }
    }

    /** Solves the episode that begins in a step under the curve {@code c(v, lowestKmh)}, and returns its exit. */
    private int solveUnderDrop(int from, double lowestKmh) {
        failed |= !relaxation.solve(from, lowestKmh);
        return problem.solution.exitAfter(from);
    }

    /** Solves the queue that stands at the start, and all after it without a drop. Returns the queue's exit. */
    private int solveStandingQueue(double[] state) {
        double lowestKmh = Math.min(problem.model.lowestLimitKmh(state), problem.shownKmh);
        quickClearance.capAtReachableSpeed(state);
        int exit = solveUnderDrop(0, lowestKmh);
        if (!failed && dipsBefore(exit, lowestKmh)) {
            forbidDips(problem.solution, 0, exit, lowestKmh);
            exit = solveUnderDrop(0, lowestKmh);
        }
        int quickExit = lowestKmh < problem.maxKmh ? quickClearance.earliestExit(exit, lowestKmh) : exit;
        // Ending the drop early can only pay if it holds back a limit in the steps that it would free.
        boolean mayPay = reachesWithin(quickExit, exit, lowestKmh);
        problem.resetBounds();
        solveWithoutDrop(exit);
        return mayPay && !failed && adoptQuickClearanceIfCheaper(state, quickExit, lowestKmh) ? quickExit : exit;
    }

    /** Pontryagin's conditions for one curve do not see the gain of ending the drop, so the two plans are priced. */
    private boolean adoptQuickClearanceIfCheaper(double[] state, int quickExit, double lowestKmh) {
        double stationaryCost = problem.costFrom(0);
        saved.copy(problem.solution, 0);
        quickClearance.writeHighestLimits(state, quickExit, lowestKmh);
        solveWithoutDrop(quickExit);
        boolean cheaper = problem.costFrom(0) < stationaryCost;
        if (cheaper) {
            quickClearance.giveUpSpareCapacity(state, quickExit, lowestKmh);
        } else {
            problem.solution.copy(saved, 0);
        }
        return cheaper;
    }

    /**
     * Solves again an episode that was solved without a drop, and returns its new exit. The entry limit lies between
     * the episode's present first level and the highest limit.
     */
    private int solveWithBestEntryLimit(int from, int to) {
        saved.copy(problem.solution, from);
        double lowKmh = saved.levelKmh[from];
        double highKmh = problem.maxKmh;
        boolean queueIsUnavoidable = problem.demandVph[from] > problem.capacityVph(problem.ceilingKmh[from])
                && lowKmh > problem.ceilingKmh[from] - ENTRY_TOLERANCE_KMH;
        boolean hasChoice = !queueIsUnavoidable && lowKmh < highKmh - ENTRY_TOLERANCE_KMH;
        if (!hasChoice) {
            return solveWithEntryLimit(highKmh, from, to);
        }
        UnivariatePointValuePair interior = new BrentOptimizer(RELATIVE_TOLERANCE, ENTRY_TOLERANCE_KMH)
                .optimize(
                        new MaxEval(MAX_EVALUATIONS),
                        new UnivariateObjectiveFunction(entryKmh -> {
                            solveWithEntryLimit(entryKmh, from, to);
                            return problem.costFrom(from);
                        }),
                        GoalType.MINIMIZE,
                        new SearchInterval(lowKmh, highKmh));
        // Brent's method never tries the ends of its interval, and the upper one has no drop at all.
        int exit = solveWithEntryLimit(highKmh, from, to);
        return problem.costFrom(from) <= interior.getValue()
                ? exit
                : solveWithEntryLimit(interior.getPoint(), from, to);
    }

    /**
     * Tracks demand until it passes the capacity of the entry limit, and then lets the queue form under that limit.
     * Returns the exit, or {@code to} if no queue forms before it.
     */
    private int solveWithEntryLimit(double entryKmh, int from, int to) {
        int entry = trackDemandUpTo(entryKmh, from, to);
        int exit = to;
        if (entry < to) {
            double lowestKmh = Math.min(entryKmh, problem.ceilingKmh[entry]);
            // Floor and ceiling together pin the first level to the entry limit.
            problem.raiseFloor(entry, lowestKmh);
            problem.capFrom(entry, lowestKmh);
            forbidDips(saved, entry, to, lowestKmh);
            exit = solveUnderDrop(entry, lowestKmh);
            problem.resetBounds();
        }
        // By Bellman's principle the saved plan is still optimal from a step at which both have no queue.
        boolean rejoinsSaved = exit >= to && exit < problem.steps && saved.queueVeh[exit] == 0;
        if (rejoinsSaved) {
            problem.solution.copy(saved, exit);
        } else {
            solveWithoutDrop(exit);
        }
        return exit;
    }

    /** Keeps the queue empty while a limit of at most {@code highestKmh} can. Returns the first step where none can. */
    private int trackDemandUpTo(double highestKmh, int from, int to) {
        Trajectory solution = problem.solution;
        int k = from;
        while (k < to && problem.demandVph[k] <= problem.capacityVph(Math.min(highestKmh, problem.ceilingKmh[k]))) {
            solution.levelKmh[k] = problem.restingLevel(k, problem.demandVph[k]);
            solution.queueVeh[k + 1] = 0;
            solution.lowestKmh[k] = SignModel.NO_DROP;
            k++;
        }
        return k;
    }

    /** Whether a level lies above an earlier one of these steps. */
    private boolean risesWithin(int from, int to) {
        double[] levelKmh = problem.solution.levelKmh;
        double lowestKmh = levelKmh[from];
        for (int k = from + 1; k < to; k++) {
            if (levelKmh[k] > lowestKmh + RISE_TOLERANCE_KMH) {
                return true;
            }
            lowestKmh = levelKmh[k] < lowestKmh ? levelKmh[k] : lowestKmh;
        }
        return false;
    }

    /** Whether any level of these steps is at or above a limit. */
    private boolean reachesWithin(int from, int to, double limitKmh) {
        for (int k = from; k < to; k++) {
            if (problem.solution.levelKmh[k] > limitKmh - RISE_TOLERANCE_KMH) {
                return true;
            }
        }
        return false;
    }

    /** Whether the levels <em>dip</em>: go below the lowest limit so far, and then rise again. */
    private boolean dipsBefore(int to, double lowestKmh) {
        double[] levelKmh = problem.solution.levelKmh;
        for (int k = 1; k < to; k++) {
            boolean wasBelow = levelKmh[k - 1] < lowestKmh - RISE_TOLERANCE_KMH;
            if (wasBelow && levelKmh[k] > levelKmh[k - 1] + RISE_TOLERANCE_KMH) {
                return true;
            }
        }
        return false;
    }

    /**
     * A dip would deepen the drop for what follows, which one fixed curve cannot tell. So a step gets the floor {@code
     * min(m, highest later level of the pattern)}, unless the pattern only falls from there and stays below m.
     */
    private void forbidDips(Trajectory pattern, int from, int to, double lowestKmh) {
        double highestLaterKmh = problem.minKmh;
        for (int k = to - 2; k >= from; k--) {
            highestLaterKmh = Math.max(highestLaterKmh, pattern.levelKmh[k + 1]);
            if (highestLaterKmh > pattern.levelKmh[k] || highestLaterKmh >= lowestKmh) {
                problem.raiseFloor(k, Math.min(highestLaterKmh, lowestKmh));
            }
        }
    }
}
