package org.ecovsl.shooting.internal.planning;

import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.internal.problem.Hamiltonian;
import org.ecovsl.shooting.internal.problem.Realisation;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.Trajectory;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * Plans for a model with a capacity drop. The cost jumps when a queue appears, so no local method can be let loose on
 * it. The plan without a drop is a lower bound, and is exact wherever its limit does not rise over a queue. Each episode
 * in which it does is solved again, with the limit at which the queue begins as one more unknown.
 */
final class DropPlanner {
    /** Rises below this lose too little capacity to matter. */
    private static final double RISE_TOLERANCE_KMH = 0.02;

    private static final double ENTRY_TOLERANCE_KMH = 0.05;

    private static final int BISECTIONS = 24;

    private final SignProblem problem;
    private final Hamiltonian hamiltonian;
    private final Relaxation relaxation;
    private Trajectory saved = new Trajectory(0);
    private boolean converged;

    /** Where the episode that was last given a drop ends. */
    private int exit;

    DropPlanner(SignProblem problem, Relaxation relaxation) {
        this.problem = problem;
        this.relaxation = relaxation;
        hamiltonian = new Hamiltonian(problem.model, problem.cost);
    }

    boolean solve(double[] state) {
        if (saved.levelKmh.length != problem.steps) {
            saved = new Trajectory(problem.steps);
        }
        converged = true;
        exit = 0;
        if (state[0] > 0) {
            solveStandingQueue(state);
        } else {
            solveRest(0);
        }
        double[] queue = problem.solution.queueVeh;
        for (int k = exit; k < problem.steps && converged; k++) {
            if (queue[k + 1] > 0) {
                exit = problem.solution.exitAfter(k);
                if (risesWithin(k, exit)) {
                    chooseEntryLimit(k, exit);
                }
                k = exit - 1;
            }
        }
        return converged;
    }

    private void solveRest(int from) {
        if (from < problem.steps) {
            converged &= relaxation.solve(from, SignModel.NO_DROP);
        }
    }

    private boolean risesWithin(int from, int to) {
        double[] level = problem.solution.levelKmh;
        double lowestKmh = level[from];
        for (int k = from + 1; k < to; k++) {
            if (level[k] > lowestKmh + RISE_TOLERANCE_KMH) {
                return true;
            }
            lowestKmh = level[k] < lowestKmh ? level[k] : lowestKmh;
        }
        return false;
    }

    /** The drop is given. Besides the stationary plan there is one other candidate: clear the queue at once to end it. */
    private void solveStandingQueue(double[] state) {
        Trajectory solution = problem.solution;
        double lowestKmh = Math.min(problem.model.lowestLimitKmh(state), problem.shownKmh);
        capAtReachableSpeed(state);
        converged = relaxation.solve(0, lowestKmh);
        exit = solution.exitAfter(0);
        if (converged && dipsWithin(exit, lowestKmh)) {
            forbidDips(solution, 0, exit, lowestKmh);
            converged = relaxation.solve(0, lowestKmh);
            exit = solution.exitAfter(0);
        }
        int quickExit = lowestKmh < problem.maxKmh ? quickestExit(lowestKmh) : exit;
        boolean dropBinds = false;
        for (int k = quickExit; k < exit; k++) {
            dropBinds |= solution.levelKmh[k] > lowestKmh - RISE_TOLERANCE_KMH;
        }
        problem.resetBounds();
        solveRest(exit);
        if (dropBinds && converged) {
            double stationaryCost = problem.costFrom(0);
            saved.copy(solution, 0);
            capAtReachableSpeed(state);
            for (int k = 0; k < quickExit; k++) {
                solution.levelKmh[k] = problem.ceilingKmh[k];
                solution.queueVeh[k + 1] = Math.max(0, solution.queueVeh[k] + growthAtCeiling(k, lowestKmh));
            }
            problem.resetBounds();
            solveRest(quickExit);
            if (problem.costFrom(0) < stationaryCost) {
                exit = quickExit;
                useSpareCapacity(state, lowestKmh);
            } else {
                solution.copy(saved, 0);
            }
        }
    }

    /**
     * Clearing a queue at the highest limits leaves up to a step's capacity unused at its exit. Under a drop those limits
     * buy little capacity for their cost, so they fall to the minima of the Hamiltonian, at the lowest costate that still
     * has the queue gone in the same step.
     */
    private void useSpareCapacity(double[] state, double lowestKmh) {
        if (problem.cost.dependsOnWait) {
            return;
        }
        capAtReachableSpeed(state);
        double clearanceVeh = problem.stepH * Realisation.clearanceVph(problem, exit - 1);
        double low = problem.restingCost;
        double high = hamiltonian.saturatingCostate(lowestKmh, problem.maxKmh)
                + exit * problem.stepH * problem.cost.perQueueHour;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (queueAtExit(middle, state, lowestKmh) > -clearanceVeh) {
                low = middle;
            } else {
                high = middle;
            }
        }
        queueAtExit(high, state, lowestKmh);
        problem.resetBounds();
    }

    /** Sets the standing queue's levels from its first costate. A negative result is the capacity left over. */
    private double queueAtExit(double firstCostate, double[] state, double lowestKmh) {
        Trajectory solution = problem.solution;
        double queue = state[0];
        for (int k = 0; k < exit; k++) {
            solution.queueVeh[k] = queue;
            double costate = firstCostate - k * problem.stepH * problem.cost.perQueueHour;
            double ceilingKmh = problem.ceilingKmh[k];
            double levelKmh = hamiltonian.minimise(costate, 0, lowestKmh, Math.min(lowestKmh, ceilingKmh), ceilingKmh);
            solution.levelKmh[k] = levelKmh;
            queue += problem.stepH * (problem.demandVph[k] - problem.model.capacityVph(levelKmh, lowestKmh));
        }
        return queue;
    }

    private boolean dipsWithin(int to, double lowestKmh) {
        double[] level = problem.solution.levelKmh;
        for (int k = 1; k < to; k++) {
            if (level[k - 1] < lowestKmh - RISE_TOLERANCE_KMH && level[k] > level[k - 1] + RISE_TOLERANCE_KMH) {
                return true;
            }
        }
        return false;
    }

    /** A dip below the lowest limit would deepen the drop for what follows, which one fixed curve cannot tell. */
    private void forbidDips(Trajectory pattern, int from, int to, double lowestKmh) {
        double laterKmh = problem.minKmh;
        for (int k = to - 2; k >= from; k--) {
            laterKmh = Math.max(laterKmh, pattern.levelKmh[k + 1]);
            if (laterKmh > pattern.levelKmh[k] || laterKmh >= lowestKmh) {
                problem.raiseFloor(k, Math.min(laterKmh, lowestKmh));
            }
        }
    }

    /** A limit above the speed that the queue has reached adds no capacity; above the cheapest one it adds cost. */
    private void capAtReachableSpeed(double[] state) {
        for (int k = 0; k < problem.steps && !problem.cost.dependsOnWait; k++) {
            double reachableKmh = problem.model.reachableSpeedKmh(state, k * problem.stepH);
            if (reachableKmh >= problem.maxKmh) {
                return;
            }
            problem.lowerCeiling(k, Math.max(reachableKmh, problem.resting.cheapestKmh));
        }
    }

    private int quickestExit(double lowestKmh) {
        double queue = problem.solution.queueVeh[0];
        double topVph = problem.model.capacityVph(problem.maxKmh, lowestKmh);
        int step = 0;
        for (; step < exit && queue > 0; step++) {
            queue += problem.ceilingKmh[step] < problem.maxKmh
                    ? growthAtCeiling(step, lowestKmh)
                    : problem.stepH * (problem.demandVph[step] - topVph);
        }
        return step;
    }

    private double growthAtCeiling(int step, double lowestKmh) {
        return problem.stepH
                * (problem.demandVph[step] - problem.model.capacityVph(problem.ceilingKmh[step], lowestKmh));
    }

    private void chooseEntryLimit(int from, int to) {
        saved.copy(problem.solution, from);
        double lowKmh = saved.levelKmh[from];
        double bestKmh = problem.maxKmh;
        boolean forced = problem.demandVph[from] > problem.capacityVph(problem.ceilingKmh[from])
                && lowKmh > problem.ceilingKmh[from] - ENTRY_TOLERANCE_KMH;
        if (!forced && lowKmh < bestKmh - ENTRY_TOLERANCE_KMH) {
            UnivariatePointValuePair found = new BrentOptimizer(1e-9, ENTRY_TOLERANCE_KMH)
                    .optimize(
                            new MaxEval(200),
                            new UnivariateObjectiveFunction(entryKmh -> {
                                enterAt(entryKmh, from, to);
                                return problem.costFrom(from);
                            }),
                            GoalType.MINIMIZE,
                            new SearchInterval(lowKmh, bestKmh));
            enterAt(bestKmh, from, to);
            if (problem.costFrom(from) <= found.getValue()) {
                return;
            }
            bestKmh = found.getPoint();
        }
        enterAt(bestKmh, from, to);
    }

    /** Tracks demand until it passes the capacity of the entry limit, then lets the queue form under that limit. */
    private void enterAt(double entryKmh, int from, int to) {
        Trajectory solution = problem.solution;
        int k = from;
        for (; k < to && problem.demandVph[k] <= problem.capacityVph(Math.min(entryKmh, problem.ceilingKmh[k])); k++) {
            solution.levelKmh[k] = problem.restingLevel(k, problem.demandVph[k]);
            solution.queueVeh[k + 1] = 0;
            solution.lowestKmh[k] = SignModel.NO_DROP;
        }
        exit = to;
        if (k < to) {
            double lowestKmh = Math.min(entryKmh, problem.ceilingKmh[k]);
            problem.raiseFloor(k, lowestKmh);
            problem.capFrom(k, lowestKmh);
            forbidDips(saved, k, to, lowestKmh);
            converged &= relaxation.solve(k, lowestKmh);
            problem.resetBounds();
            exit = solution.exitAfter(k);
        }
        if (exit >= to && exit < problem.steps && saved.queueVeh[exit] == 0) {
            solution.copy(saved, exit);
        } else {
            solveRest(exit);
        }
    }
}
