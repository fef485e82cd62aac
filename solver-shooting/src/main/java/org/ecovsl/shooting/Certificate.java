package org.ecovsl.shooting;

import java.util.ArrayList;
import java.util.List;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.Optimality.Arc;
import org.ecovsl.api.Optimality.ArcKind;
import org.ecovsl.api.Optimality.Costate;
import org.ecovsl.api.SignModel;

/** Names the arcs of a solved problem, and checks it against Pontryagin's conditions. */
final class Certificate {
    private static final double SAME_KMH = 1e-6;

    private final SignProblem problem;
    private final Trajectory solution;

    Certificate(SignProblem problem) {
        this.problem = problem;
        solution = problem.solution;
    }

    Optimality describe(int shots) {
        double[] limitCostate = LimitCostate.integrate(problem);
        double[] queueCostate = integrateBackward();
        List<Costate> costates = new ArrayList<>();
        double stepWorth = problem.costateRate * problem.stepH;
        double matching = 0;
        double complementarity = 0;
        for (int k = 0; k < problem.steps; k++) {
            costates.add(new Costate(timeH(k + 0.5), queueCostate[k], limitCostate[k]));
            matching = Math.max(matching, solution.mismatch[k]);
            matching = Math.max(matching, Math.abs(queueCostate[k] - solution.costate[k]) / stepWorth);
            double capacitySlope = problem.model.capacitySlope(solution.levelKmh[k], SignModel.NO_DROP);
            complementarity = Math.max(complementarity, limitCostate[k] / (stepWorth * problem.stepH * capacitySlope));
            if (k + 1 < problem.steps && solution.queueVeh[k + 1] == 0 && isUnconstrained(k)) {
                complementarity = Math.max(complementarity, -switchingFunction(k) / stepWorth);
            }
        }
        return new Optimality(arcs(), costates, matching, complementarity, shots);
    }

    /** The queue's costate, from each exit back along the states. It must meet what the shot carried forward. */
    private double[] integrateBackward() {
        double[] costate = solution.costate.clone();
        for (int k = problem.steps - 2; k >= 0; k--) {
            double queue = solution.queueVeh[k];
            double next = solution.queueVeh[k + 1];
            if (next > 0) {
                problem.cost.evaluate(solution.levelKmh[k], problem.waitH(k, (queue + next) / 2));
                double passed = queue + problem.stepH * problem.demandVph[k] - next;
                double byEmissions =
                        problem.cost.dependsOnWait ? passed * problem.cost.byWait * problem.waits.slope : 0;
                costate[k] = costate[k + 1] + problem.stepH * problem.cost.perQueueHour + byEmissions;
            }
        }
        return costate;
    }

    /** A ramp, the end of a drop, and a choice of entry limit add multipliers of their own to the junction. */
    private boolean isUnconstrained(int step) {
        return solution.lowestKmh[step] == SignModel.NO_DROP
                && solution.lowestKmh[step + 1] == SignModel.NO_DROP
                && !LimitCostate.isRamp(problem, step)
                && !(step > 0 && LimitCostate.isRamp(problem, step - 1))
                && !(problem.cost.dependsOnWait && problem.model.hasCapacityDrop());
    }

    /** The multiplier of the empty queue after a step, which must not be negative. */
    private double switchingFunction(int step) {
        double fallPerH = problem.cost.perQueueHour;
        if (problem.cost.dependsOnWait && kind(step) == ArcKind.TRACKING) {
            problem.cost.evaluate(solution.levelKmh[step], 0);
            fallPerH += problem.cost.byWait;
        }
        return solution.costate[step + 1] - solution.costate[step] + problem.stepH * fallPerH;
    }

    private List<Arc> arcs() {
        List<Arc> arcs = new ArrayList<>();
        int from = 0;
        for (int k = 1; k <= problem.steps; k++) {
            if (k == problem.steps || kind(k) != kind(from)) {
                double endKmh = solution.levelKmh[kind(from) == ArcKind.RAMP ? k : k - 1];
                arcs.add(new Arc(kind(from), timeH(from), timeH(k), solution.levelKmh[from], endKmh));
                from = k;
            }
        }
        return arcs;
    }

    private ArcKind kind(int step) {
        double level = solution.levelKmh[step];
        if (LimitCostate.isRamp(problem, step)) {
            return ArcKind.RAMP;
        }
        boolean queued = solution.queueVeh[step] > 0 || solution.queueVeh[step + 1] > 0;
        if (!queued && level < problem.resting.cheapestKmh + SAME_KMH) {
            return ArcKind.PLATEAU;
        }
        if (level > problem.maxKmh - SAME_KMH) {
            return ArcKind.UPPER_LIMIT;
        }
        if (!queued) {
            return ArcKind.TRACKING;
        }
        if (level < problem.minKmh + SAME_KMH) {
            return ArcKind.LOWER_LIMIT;
        }
        return Math.abs(level - solution.lowestKmh[step]) < SAME_KMH ? ArcKind.LOCKED : ArcKind.SINGULAR;
    }

    private double timeH(double step) {
        return problem.startH + step * problem.stepH;
    }
}
