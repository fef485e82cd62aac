package org.ecovsl.shooting;

/** The equation of the limit's costate, which is zero except on ramps. */
final class LimitCostate {
    private LimitCostate() {}

    /** Whether the level after a step is as high as the rise bound allows. */
    static boolean isRamp(SignProblem problem, int step) {
        double[] level = problem.solution.levelKmh;
        return step + 1 < problem.steps && level[step + 1] > problem.risen(level[step]) - 1e-6;
    }

    /** The derivative of a step's Hamiltonian by its level, over the length of the step. */
    static double source(SignProblem problem, int step) {
        Trajectory solution = problem.solution;
        double queue = solution.queueVeh[step];
        double next = solution.queueVeh[step + 1];
        double level = solution.levelKmh[step];
        double trip = problem.cost.evaluate(level, problem.waitH(step, (queue + next) / 2));
        double passed = queue + problem.stepH * problem.demandVph[step] - next;
        double capacityValue = Math.max(0, solution.costate[step] - trip);
        return passed * problem.cost.byLimit
                - problem.stepH * problem.model.capacitySlope(level, solution.lowestKmh[step]) * capacityValue;
    }

    /**
     * The costate in each step: minus the multiplier of the rise bound. It is integrated from the end of each ramp that
     * is free, where it is zero. That is the foot, unless the ramp starts from the limit shown now.
     */
    static double[] integrate(SignProblem problem) {
        double[] level = problem.solution.levelKmh;
        double[] costate = new double[problem.steps];
        int top = 0;
        while (level[0] >= problem.shownKmh && isRamp(problem, top)) {
            top++;
        }
        for (int k = top - 1; k >= 0; k--) {
            costate[k] = costate[k + 1] * problem.risenSlope(level[k + 1]) + source(problem, k + 1);
        }
        for (int k = top; k < problem.steps; k++) {
            if (isRamp(problem, k)) {
                costate[k] = ((k > top ? costate[k - 1] : 0) - source(problem, k)) / problem.risenSlope(level[k]);
            }
        }
        return costate;
    }
}
