package org.ecovsl.shooting.internal.certificate;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * Integrates the queue's costate along a {@link Replay}: {@code costate' = -(a + q dG/dW dW/dl) + nu}, where a is the
 * cost of an hour in the queue and {@code nu >= 0} is the multiplier of the empty queue.
 *
 * <p>While a queue stands nu is zero, so the equation fixes the costate up to one constant for each queue episode.
 * Pontryagin's conditions only say that suitable constants exist, so the plan is given those that suit it best: they
 * minimise the duality gap. As nu is not negative they must not fall with time, which makes this an isotonic regression.
 * It is solved by pooling adjacent violators.
 */
final class QueueCostate {
    /** A queue below this share of a step's capacity may have a multiplier, which the gap then pays for. */
    private static final double SHORT_QUEUE_SHARE = 0.01;

    /** A step with this share of its capacity to spare is not near forming a queue. */
    private static final double AMPLE_SPARE_SHARE = 0.01;

    /** A slope of the gap below this is rounding. */
    private static final double FLAT_VEH = 1e-9;

    /** A constant is sought up to 2^20 trip costs away, and then bisected down to rounding. */
    private static final int DOUBLINGS = 20;

    private static final int BISECTIONS = 50;

    private final SignProblem problem;
    private final Replay replay;
    private final StepHamiltonian[] hamiltonians;

    /** How far the costate would have fallen since the first step if nu were zero; last, at the horizon's end. */
    private final double[] fall;

    /** The costate plus its {@link #fall}. */
    private final double[] constant;

    /** The steps from {@code first} to {@code last} share a constant. */
    private record Pool(int first, int last, double constant) {}

    QueueCostate(SignProblem problem, Replay replay, StepHamiltonian[] hamiltonians) {
        this.problem = problem;
        this.replay = replay;
        this.hamiltonians = hamiltonians;
        fall = new double[problem.steps + 1];
        constant = new double[problem.steps + 1];
        for (int k = 0; k < problem.steps; k++) {
            double nextRate = k + 1 < problem.steps ? fallPerH(k + 1) : 0;
            fall[k + 1] = fall[k] + problem.stepH * (fallPerH(k) + nextRate) / 2;
        }
        for (Pool pool : pools()) {
            for (int k = pool.first; k <= pool.last; k++) {
                constant[k] = pool.constant;
            }
        }
    }

    /** The costate in the middle of a step, or for the number of steps at the horizon's end. */
    double at(int step) {
        return constant[step] - fall[step];
    }

    /** The multiplier of the empty queue after a step, integrated over that step. */
    double multiplierAfter(int step) {
        return constant[step + 1] - constant[step];
    }

    /** The queue at the horizon's end at which the terminal cost has the given slope. */
    double terminalQueueVeh(double costate) {
        return Math.max(0, (costate - problem.terminalTrip) * problem.terminalSpread);
    }

    private double fallPerH(int step) {
        if (!problem.cost.dependsOnWait) {
            return problem.cost.perQueueHour;
        }
        double waitH = problem.waitH(step, (replay.queueVeh[step] + replay.queueVeh[step + 1]) / 2);
        problem.cost.evaluate(replay.levelKmh[step], waitH);
        return problem.cost.perQueueHour + replay.flowVph[step] * problem.cost.byWait * problem.waits.slope;
    }

    private Deque<Pool> pools() {
        double shortVeh = SHORT_QUEUE_SHARE * problem.stepH * problem.maxFlowVph;
        Deque<Pool> pools = new ArrayDeque<>();
        int first = 0;
        while (first <= problem.steps) {
            int last = first;
            while (last < problem.steps && replay.queueVeh[last + 1] > shortVeh) {
                last++;
            }
            Pool pool = fit(first, last);
            while (!pools.isEmpty() && pools.getLast().constant > pool.constant && isSigned(pool.first - 1)) {
                pool = fit(pools.removeLast().first, last);
            }
            pools.addLast(pool);
            first = last + 1;
        }
        return pools;
    }

    /**
     * Whether the multiplier after a step must not be negative. It may be where no queue is near, and where a queue would
     * meet a limit above its lowest and so lose capacity: there {@code l = 0} is an equality constraint.
     */
    private boolean isSigned(int step) {
        boolean ample = replay.spareVph(step) > AMPLE_SPARE_SHARE * replay.capacityVph[step];
        boolean wouldDrop = problem.model.hasCapacityDrop()
                && step + 1 < problem.steps
                && replay.levelKmh[step + 1]
                        > Math.min(replay.lowestKmh[step], replay.levelKmh[step]) + Replay.SAME_KMH;
        return replay.queueVeh[step + 1] > 0 || !(ample || wouldDrop);
    }

    /** Of the constants that minimise the gap of some steps, the nearest to that which ends them at one trip's cost. */
    private Pool fit(int first, int last) {
        double near = problem.restingCost + fall[last];
        double slopeVeh = gapSlopeVeh(first, last, near);
        if (Math.abs(slopeVeh) <= FLAT_VEH) {
            return new Pool(first, last, near);
        }
        double downhill = -Math.signum(slopeVeh);
        double far = near + downhill * problem.restingCost;
        for (int i = 1; i <= DOUBLINGS && downhill * gapSlopeVeh(first, last, far) < -FLAT_VEH; i++) {
            near = far;
            far += downhill * Math.scalb(problem.restingCost, i);
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (near + far) / 2;
            if (downhill * gapSlopeVeh(first, last, middle) < -FLAT_VEH) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return new Pool(first, last, far);
    }

    /** The gap's derivative by a pool's constant: the vehicles that the Hamiltonian would pass, less those there are. */
    private double gapSlopeVeh(int first, int last, double value) {
        double excessVeh = first > 0 ? replay.queueVeh[first] : 0;
        for (int k = first; k <= Math.min(last, problem.steps - 1); k++) {
            excessVeh += problem.stepH * (hamiltonians[k].bestFlowVph(value - fall[k]) - replay.usedVph(k));
        }
        return last == problem.steps
                ? excessVeh + terminalQueueVeh(value - fall[last]) - replay.queueVeh[last]
                : excessVeh - replay.queueVeh[last + 1];
    }
}
