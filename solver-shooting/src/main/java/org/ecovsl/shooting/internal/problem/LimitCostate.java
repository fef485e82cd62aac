package org.ecovsl.shooting.internal.problem;

/**
 * The equation of the limit's costate y, which is zero except on ramps. It is minus the multiplier of the rise bound
 * {@code v[k+1] <= risen(v[k])}. The level v[k] appears in its step's Hamiltonian and in two such bounds, so the
 * Lagrangian is stationary in it where
 *
 * <pre>
 * y[k-1] = y[k] risen'(v[k]) + source[k]        source[k] = step * dH/dv
 * </pre>
 */
public final class LimitCostate {
    private LimitCostate() {}

    /** Whether the level after a step is as high as the rise bound allows. */
    public static boolean isRamp(SignProblem problem, int step) {
        double[] level = problem.solution.levelKmh;
        return step + 1 < problem.steps && level[step + 1] > problem.risen(level[step]) - 1e-6;
    }

    /** The derivative of a step's Hamiltonian by its level, over the length of the step. */
    public static double source(SignProblem problem, int step) {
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
    public static double source(
            SignProblem problem,
            double levelKmh,
            double waitH,
            double passedVeh,
            double capacitySlope,
            double costate) {
        double trip = problem.cost.evaluate(levelKmh, waitH);
        return passedVeh * problem.cost.byLimit - problem.stepH * capacitySlope * Math.max(0, costate - trip);
    }
}
