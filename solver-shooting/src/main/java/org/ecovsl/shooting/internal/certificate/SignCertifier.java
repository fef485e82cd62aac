package org.ecovsl.shooting.internal.certificate;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ecovsl.api.Certifier;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Optimality.Costate;
import org.ecovsl.api.Plan;
import org.ecovsl.shooting.internal.problem.FlowTable;
import org.ecovsl.shooting.internal.problem.LimitCostate;
import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * Tests a single sign's plan against Pontryagin's conditions. It takes the statement of the problem from {@link
 * SignProblem}, and never reads a solver's trajectory, bounds or multipliers.
 *
 * <p>It {@linkplain Replay replays} the states, {@linkplain QueueCostate integrates} the costate, and adds up the duality
 * gap, every term of which is zero at an optimum and positive elsewhere:
 *
 * <pre>
 * gap = sum(step * (q (G(v, W) - costate) - min H)) + sum(nu l) + (T(l) - costate l - min(T - costate l))
 * </pre>
 *
 * where T is the terminal cost. Other constraints enter through the limits over which H is minimised.
 */
public final class SignCertifier implements Certifier {
    private final SignProblem problem;

    public SignCertifier(SignProblem problem) {
        this.problem = problem;
    }

    @Override
    public Optimality certify(Horizon horizon, Plan plan, int iterations) {
        if (plan.start(0).length != horizon.steps()) {
            throw new IllegalArgumentException(
                    "The plan has " + plan.start(0).length + " steps, and the horizon " + horizon.steps());
        }
        double breachKmh = problem.load(horizon) ? breachKmh(plan) : Double.NaN;
        if (!Double.isFinite(breachKmh)) {
            return new Optimality(
                    List.of(), List.of(), Double.NaN, Double.NaN, iterations, Double.NaN, breachKmh, false);
        }
        Replay replay = new Replay(problem, horizon, plan);
        StepHamiltonian[] hamiltonians = hamiltonians(horizon, replay);
        QueueCostate costate = new QueueCostate(problem, replay, hamiltonians);
        double[] bestKmh = new double[problem.steps];
        double hamiltonian = 0;
        double complementarity = 0;
        for (int k = 0; k < problem.steps; k++) {
            double excess = problem.cost.evaluate(replay.levelKmh[k], replay.waitH[k]) - costate.at(k);
            double unusedPerH = (replay.capacityVph[k] - replay.usedVph(k)) * Math.max(0, -excess);
            double abovePerH = replay.usedVph(k) * excess - unusedPerH - hamiltonians[k].minimum(costate.at(k));
            bestKmh[k] = hamiltonians[k].bestLimitKmh(costate.at(k));
            hamiltonian += problem.stepH * Math.max(0, abovePerH);
            complementarity += problem.stepH * unusedPerH + costate.multiplierAfter(k) * replay.queueVeh[k + 1];
        }
        // A horizon without traffic costs nothing under any plan.
        double perCost = replay.cost > 0 ? 1 / replay.cost : 0;
        double matching = terminalGap(replay, costate);
        boolean refuted = perCost * (hamiltonian + complementarity + matching) > Optimality.GAP_TOLERANCE
                && (isConvex() || new Counterexample(problem, horizon, replay).existsTowards(bestKmh));
        return new Optimality(
                Arcs.of(problem, replay),
                costates(replay, costate),
                perCost * matching,
                perCost * complementarity,
                iterations,
                perCost * hamiltonian,
                breachKmh,
                refuted);
    }

    /** The most by which a limit leaves its range, jumps up between steps, or ramps faster than the rise bound. */
    private double breachKmh(Plan plan) {
        double breachKmh = 0;
        double shownKmh = problem.shownKmh;
        for (int k = 0; k < problem.steps; k++) {
            double startKmh = plan.start(0)[k];
            double endKmh = plan.end(0)[k];
            double outsideKmh =
                    Math.max(problem.minKmh - Math.min(startKmh, endKmh), Math.max(startKmh, endKmh) - problem.maxKmh);
            double tooSteepKmh = Math.max(startKmh - shownKmh, endKmh - problem.risen(startKmh));
            breachKmh = Math.max(breachKmh, Math.max(outsideKmh, tooSteepKmh));
            shownKmh = endKmh;
        }
        return Double.isNaN(breachKmh) ? Double.POSITIVE_INFINITY : breachKmh;
    }

    /** Tabulates each step over the limits that it could show while the other steps keep theirs. */
    private StepHamiltonian[] hamiltonians(Horizon horizon, Replay replay) {
        double[] level = replay.levelKmh;
        StepHamiltonian[] hamiltonians = new StepHamiltonian[problem.steps];
        int firstExit = replay.firstExit();
        double laterKmh = 0;
        for (int k = problem.steps - 1; k >= 0; k--) {
            double floorKmh = problem.minKmh;
            double ceilingKmh = Math.min(problem.maxKmh, k == 0 ? problem.shownKmh : problem.risen(level[k - 1]));
            if (k + 1 < problem.steps) {
                floorKmh = Math.max(floorKmh, problem.footOf(level[k + 1]));
                laterKmh = replay.queueVeh[k + 1] > 0 ? Math.max(laterKmh, level[k + 1]) : 0;
            }
            if (problem.model.hasCapacityDrop()) {
                // A limit below the lowest so far would deepen the drop for the higher limits later in the episode.
                floorKmh = Math.max(floorKmh, Math.min(replay.lowestKmh[k], laterKmh));
                floorKmh = Math.max(floorKmh, marginKmh(replay, k));
            }
            if (k < firstExit) {
                ceilingKmh = Math.min(ceilingKmh, problem.model.reachableSpeedKmh(horizon.state(), k * problem.stepH));
            }
            hamiltonians[k] = new StepHamiltonian(
                    problem, replay, k, Math.min(floorKmh, level[k]), Math.max(ceilingKmh, level[k]));
        }
        return hamiltonians;
    }

    /** Before a rise a step must pass its burst, and the first step need not give up the limit shown now. */
    private double marginKmh(Replay replay, int step) {
        double[] level = replay.levelKmh;
        if (step + 1 == problem.steps) {
            return 0;
        }
        double burstKmh =
                problem.burstVph[step] > problem.demandVph[step] ? problem.limitFor(problem.burstVph[step]) : 0;
        return Math.min(level[step + 1], step == 0 ? Math.max(burstKmh, problem.shownKmh) : burstKmh);
    }

    private double terminalGap(Replay replay, QueueCostate costate) {
        double price = costate.at(problem.steps);
        double queueVeh = replay.queueVeh[problem.steps];
        double bestVeh = costate.terminalQueueVeh(price);
        return Math.max(
                0, problem.terminalCost(queueVeh) - problem.terminalCost(bestVeh) - price * (queueVeh - bestVeh));
    }

    /** Without a drop or a wait in the trip cost, the problem is convex in the flows if one step's cost is. */
    private boolean isConvex() {
        return !problem.model.hasCapacityDrop() && !problem.cost.dependsOnWait && !new FlowTable(problem).hasGaps;
    }

    private List<Costate> costates(Replay replay, QueueCostate queueCostate) {
        double[] limitCostate = limitCostate(replay, queueCostate);
        return IntStream.range(0, problem.steps)
                .mapToObj(k ->
                        new Costate(problem.startH + (k + 0.5) * problem.stepH, queueCostate.at(k), limitCostate[k]))
                .toList();
    }

    /**
     * The limit's costate in each step of a replayed plan: minus the multiplier of the rise bound. It is integrated from the end
     * of each ramp that is free, where it is zero. That is the foot, unless the ramp starts from the limit shown now.
     */
    private double[] limitCostate(Replay replay, QueueCostate queueCostate) {
        double[] level = replay.levelKmh;
        IntToDoubleFunction source = k -> LimitCostate.source(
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
