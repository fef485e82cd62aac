package org.ecovsl.shooting.internal.levels;

import org.ecovsl.shooting.internal.problem.SignProblem;

/** The least cost from each step and queue on, if a sign could take any of some levels at any time, without a drop. */
final class CostToGo {
    private static final int INTERVALS = 32;

    private final SignProblem problem;
    private final double[] levelKmh;
    private final double[] capacityVph;

    /** For each step, the queue that its nodes span. They are spaced as squares. */
    private double[] spanVeh = new double[0];

    private double[][] values = new double[0][];

    CostToGo(SignProblem problem, double[] levelKmh, double[] capacityVph) {
        this.problem = problem;
        this.levelKmh = levelKmh;
        this.capacityVph = capacityVph;
    }

    /** Works backwards through the problem that is loaded, with the levels from one up. */
    void tabulate(int lowest) {
        int steps = problem.steps;
        if (values.length != steps + 1) {
            values = new double[steps + 1][INTERVALS + 1];
            spanVeh = new double[steps + 1];
        }
        double queueVeh = problem.solution.queueVeh[0];
        for (int step = 0; step < steps; step++) {
            spanVeh[step] = queueVeh + problem.stepH * problem.maxFlowVph;
            queueVeh = Math.max(0, queueVeh + problem.stepH * (problem.demandVph[step] - capacityVph[lowest]));
        }
        for (int step = steps - 1; step > 0; step--) {
            for (int node = 0; node <= INTERVALS; node++) {
                double fromVeh = spanVeh[step] * node * node / (INTERVALS * INTERVALS);
                double least = Double.POSITIVE_INFINITY;
                for (int level = lowest; level < levelKmh.length; level++) {
                    double toVeh =
                            Math.max(0, fromVeh + problem.stepH * (problem.demandVph[step] - capacityVph[level]));
                    least = Math.min(
                            least, problem.stepCost(step, levelKmh[level], fromVeh, toVeh) + at(step + 1, toVeh));
                }
                values[step][node] = least;
            }
        }
    }

    /** Linear between the nodes, and beyond the last. */
    double at(int step, double queueVeh) {
        if (step == problem.steps) {
            return problem.terminalCost(queueVeh);
        }
        double squared = INTERVALS * INTERVALS * queueVeh / spanVeh[step];
        int node = (int) Math.min(INTERVALS - 1, Math.sqrt(squared));
        double[] row = values[step];
        return row[node] + (row[node + 1] - row[node]) * (squared - node * node) / (2 * node + 1);
    }
}
