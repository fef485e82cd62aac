package org.ecovsl.shooting.internal.certificate;

import org.ecovsl.api.Horizon;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.internal.problem.Realisation;
import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * The states that a plan leads to, found from the plan alone: {@code l' = d - q}, with {@code q = c(v, m)} while the
 * queue l stands, where m is the lowest limit under which it has stood.
 */
final class Replay {
    /** Limits that differ by less are the same. */
    static final double SAME_KMH = 1e-6;

    /** A queue below this share of a step's capacity is rounding. */
    private static final double EMPTY_SHARE = 1e-5;

    /** The level of each step, v. */
    final double[] levelKmh;

    /** The queue at the start of each step, and at the horizon's end. */
    final double[] queueVeh;

    /** The lowest limit that the queue remembers at the start of each step, or {@link SignModel#NO_DROP}. */
    final double[] lowestKmh;

    /** The capacity of each step, c. */
    final double[] capacityVph;

    /** The flow past the sign in each step, q. */
    final double[] flowVph;

    /** The wait that enters each step's trip cost, W. */
    final double[] waitH;

    /** The plan's cost, with the terminal cost. */
    final double cost;

    private final SignProblem problem;

    /** Runs a plan on the problem, which must have loaded this horizon. */
    Replay(SignProblem problem, Horizon horizon, Plan plan) {
        this(problem, horizon, levelsOf(problem, plan));
    }

    /** Runs a level for each step. */
    Replay(SignProblem problem, Horizon horizon, double[] levelKmh) {
        this.problem = problem;
        int steps = problem.steps;
        this.levelKmh = levelKmh;
        queueVeh = new double[steps + 1];
        lowestKmh = new double[steps];
        capacityVph = new double[steps];
        flowVph = new double[steps];
        waitH = new double[steps];
        queueVeh[0] = horizon.state()[0];
        double rememberedKmh = problem.model.lowestLimitKmh(horizon.state());
        double total = 0;
        for (int k = 0; k < steps; k++) {
            lowestKmh[k] = rememberedKmh;
            capacityVph[k] = problem.model.capacityVph(levelKmh[k], rememberedKmh);
            flowVph[k] = Math.min(capacityVph[k], problem.demandVph[k] + queueVeh[k] / problem.stepH);
            double nextVeh = queueVeh[k] + problem.stepH * (problem.demandVph[k] - flowVph[k]);
            queueVeh[k + 1] = nextVeh < EMPTY_SHARE * problem.stepH * problem.maxFlowVph ? 0 : nextVeh;
            waitH[k] = problem.waitH(k, (queueVeh[k] + queueVeh[k + 1]) / 2);
            total += problem.stepCost(k, levelKmh[k], queueVeh[k], queueVeh[k + 1]);
            boolean remembers = queueVeh[k + 1] > 0 && problem.model.hasCapacityDrop();
            rememberedKmh = remembers ? Math.min(rememberedKmh, levelKmh[k]) : SignModel.NO_DROP;
        }
        cost = total + problem.terminalCost(queueVeh[steps]);
    }

    /**
     * A step's level is its first limit, since the ramp up to a higher next level belongs to the time grid. A step that
     * ends anywhere else has its level moved by the change that this makes to its mean limit.
     */
    private static double[] levelsOf(SignProblem problem, Plan plan) {
        double[] startKmh = plan.start(0);
        double[] levels = new double[problem.steps];
        for (int k = 0; k < levels.length; k++) {
            double usualEndKmh = Math.max(startKmh[k], startKmh[Math.min(k + 1, levels.length - 1)]);
            double level = startKmh[k] + (plan.end(0)[k] - usualEndKmh) / 2;
            levels[k] = Math.min(Math.max(level, problem.minKmh), problem.maxKmh);
        }
        return levels;
    }

    /** Whether the level after a step is as high as the rise bound allows. */
    boolean isRamp(int step) {
        return step + 1 < levelKmh.length && levelKmh[step + 1] > problem.risen(levelKmh[step]) - SAME_KMH;
    }

    /** The first step that starts without a queue, or the number of steps. */
    int firstExit() {
        int step = 0;
        while (step < levelKmh.length && queueVeh[step] > 0) {
            step++;
        }
        return step;
    }

    /**
     * The flow, with the clearance counted as used: under a drop, plans leave a little capacity to spare where a queue
     * ends, to be sure that it does.
     */
    double usedVph(int step) {
        boolean clears = problem.model.hasCapacityDrop() && queueVeh[step] > 0;
        return flowVph[step] + (clears ? Math.min(spareVph(step), Realisation.clearanceVph(problem, step)) : 0);
    }

    /** The capacity that a step leaves unused. */
    double spareVph(int step) {
        return capacityVph[step] - flowVph[step];
    }
}
