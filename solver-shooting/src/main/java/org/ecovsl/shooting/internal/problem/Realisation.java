package org.ecovsl.shooting.internal.problem;

import org.ecovsl.api.Plan;

/**
 * Turns levels into commands. A step starts at its level and, if the next level is higher, ramps up to it. The sign so
 * passes at least what was planned at every moment, which keeps the plan on the safe side of a capacity drop.
 */
public final class Realisation {
    /** The share of a step's capacity by which a queue is to be gone early, where the limit rises soon after it. */
    private static final double CLEARANCE_SHARE = 0.002;

    private final SignProblem problem;

    public Realisation(SignProblem problem) {
        this.problem = problem;
    }

    public void write(Plan plan) {
        double[] level = problem.solution.levelKmh;
        boolean hasDrop = problem.model.hasCapacityDrop();
        if (hasDrop) {
            clearBeforeRises();
        }
        raiseRampFeet();
        double[] start = plan.start(0);
        double[] end = plan.end(0);
        System.arraycopy(level, 0, start, 0, problem.steps);
        System.arraycopy(level, 0, end, 0, problem.steps);
        for (int k = 1; k < problem.steps; k++) {
            if (level[k] > level[k - 1]) {
                end[k - 1] = level[k];
            }
        }
        if (hasDrop) {
            // A dip before a rise would give away the spare capacity that the last plan built up.
            start[0] = Math.max(start[0], Math.min(end[0], problem.shownKmh));
        }
    }

    /** Raises earlier levels until every rise keeps the bound and, with a drop, clears the step's burst. */
    public void raiseRampFeet() {
        double[] level = problem.solution.levelKmh;
        boolean hasDrop = problem.model.hasCapacityDrop();
        for (int k = problem.steps - 2; k >= 0; k--) {
            if (level[k + 1] > level[k]) {
                if (level[k + 1] > problem.risen(level[k])) {
                    level[k] = problem.footOf(level[k + 1]);
                }
                if (hasDrop && problem.burstVph[k] > problem.demandVph[k]) {
                    double burstKmh = Math.min(problem.limitFor(problem.burstVph[k]), level[k + 1]);
                    level[k] = Math.max(level[k], Math.min(burstKmh, problem.ceilingKmh[k]));
                }
            }
        }
    }

    /**
     * Demand varies within a step, so a real queue can outlast the planned one by a fraction of a vehicle. Under a rising
     * limit that would lock in the drop, so such an episode gets a little more capacity.
     */
    private void clearBeforeRises() {
        Trajectory solution = problem.solution;
        for (int from = 0; from < problem.steps - 1; from++) {
            if (solution.queueVeh[from + 1] > 0) {
                int exit = solution.exitAfter(from);
                double extraVph = missingClearanceVph(exit, clearanceVph(problem, from)) / (exit - from);
                for (int k = from; k < exit && extraVph > 0; k++) {
                    double raisedKmh = problem.limitFor(problem.capacityVph(solution.levelKmh[k]) + extraVph);
                    solution.levelKmh[k] = Math.min(raisedKmh, problem.ceilingKmh[k]);
                }
                from = exit - 1;
            }
        }
    }

    /** The spare capacity, as a flow over one step, that covers how far a step's demand can depart from its mean. */
    public static double clearanceVph(SignProblem problem, int step) {
        double[] demand = problem.demandVph;
        return CLEARANCE_SHARE * problem.maxFlowVph
                + Math.max(0, problem.burstVph[step] - demand[step]) / 2
                + Math.abs(demand[Math.min(step + 1, problem.steps - 1)] - demand[step]) / 8;
    }

    /** The spare capacity still wanting, as a flow over one step, when the limit first rises after an exit. */
    private double missingClearanceVph(int exit, double wantedVph) {
        Trajectory solution = problem.solution;
        double missingVph = wantedVph + solution.queueVeh[exit - 1] / problem.stepH;
        for (int k = exit - 1; k < problem.steps - 1; k++) {
            missingVph -= problem.model.capacityVph(solution.levelKmh[k], solution.lowestKmh[k]) - problem.demandVph[k];
            if (missingVph <= 0 || (k >= exit && solution.queueVeh[k + 1] > 0)) {
                return 0;
            }
            if (solution.levelKmh[k + 1] > solution.levelKmh[k] + 1e-6) {
                return Math.min(missingVph, wantedVph);
            }
        }
        return 0;
    }
}
