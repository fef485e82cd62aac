package org.ecovsl.shooting;

import java.util.function.IntToDoubleFunction;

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
        return source(
                problem,
                level,
                problem.waitH(step, (queue + next) / 2),
                queue + problem.stepH * problem.demandVph[step] - next,
                problem.model.capacitySlope(level, solution.lowestKmh[step]),
                solution.costate[step]);
    }

    /** {@code passed dG/dv - step dc/dv max(0, costate - G)}: dearer trips, less the value of more capacity. */
    private static double source(
            SignProblem problem,
            double levelKmh,
            double waitH,
            double passedVeh,
            double capacitySlope,
            double costate) {
        double trip = problem.cost.evaluate(levelKmh, waitH);
        return passedVeh * problem.cost.byLimit - problem.stepH * capacitySlope * Math.max(0, costate - trip);
    }

    /**
     * The costate in each step of a replayed plan: minus the multiplier of the rise bound. It is integrated from the end
     * of each ramp that is free, where it is zero. That is the foot, unless the ramp starts from the limit shown now.
     */
    static double[] integrate(SignProblem problem, Replay replay, QueueCostate queueCostate) {
        double[] level = replay.levelKmh;
        IntToDoubleFunction source = k -> source(
                problem,
                level[k],
                replay.waitH[k],
                problem.stepH * replay.flowVph[k],
                problem.model.capacitySlope(level[k], replay.lowestKmh[k]),
                queueCostate.at(k));
        double[] costate = new double[problem.steps];
        int top = 0;
        while (level[0] >= problem.shownKmh && replay.isRamp(top)) {
            top++;
        }
        for (int k = top - 1; k >= 0; k--) {
            costate[k] = costate[k + 1] * problem.risenSlope(level[k + 1]) + source.applyAsDouble(k + 1);
        }
        for (int k = top; k < problem.steps; k++) {
            if (replay.isRamp(k)) {
                costate[k] = ((k > top ? costate[k - 1] : 0) - source.applyAsDouble(k)) / problem.risenSlope(level[k]);
            }
        }
        return costate;
    }
}
