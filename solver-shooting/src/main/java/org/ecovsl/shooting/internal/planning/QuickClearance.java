package org.ecovsl.shooting.internal.planning;

import org.ecovsl.shooting.internal.problem.Hamiltonian;
import org.ecovsl.shooting.internal.problem.Realisation;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.Trajectory;

/**
 * The plan that clears a standing queue in the fewest steps. Its limits are dear, but the capacity drop ends with the
 * queue. Throughout, {@code lowestKmh} is the lowest limit m that the queue remembers.
 */
final class QuickClearance {
    /** These narrow the costate to 2^-24, or 6e-8, of its first bracket. */
    private static final int BISECTIONS = 24;

    private final SignProblem problem;
    private final Hamiltonian hamiltonian;

    QuickClearance(SignProblem problem) {
        this.problem = problem;
        hamiltonian = new Hamiltonian(problem.model, problem.cost);
    }

    /**
     * Lowers the ceilings to the speed that the queue can have reached. A limit above it adds no capacity, and above the
     * cheapest limit it adds cost. The journey basis has no one cheapest limit, so it keeps its ceilings.
     */
    void capAtReachableSpeed(double[] state) {
        if (problem.cost.dependsOnWait) {
            return;
        }
        for (int k = 0; k < problem.steps; k++) {
            double reachableKmh = problem.model.reachableSpeedKmh(state, k * problem.stepH);
            if (reachableKmh >= problem.maxKmh) {
                return;
            }
            problem.lowerCeiling(k, Math.max(reachableKmh, problem.resting.cheapestKmh));
        }
    }

    /** The queue's exit if every step shows its present ceiling, or {@code latestExit} if that is sooner. */
    int earliestExit(int latestExit, double lowestKmh) {
        double queueVeh = problem.solution.queueVeh[0];
        double topVph = problem.model.capacityVph(problem.maxKmh, lowestKmh);
        int step = 0;
        while (step < latestExit && queueVeh > 0) {
            queueVeh += problem.ceilingKmh[step] < problem.maxKmh
                    ? queueGrowthVeh(step, problem.ceilingKmh[step], lowestKmh)
                    : problem.stepH * (problem.demandVph[step] - topVph);
            step++;
        }
        return step;
    }

    /** Writes the highest useful limits, and their queues, into the solution up to the exit. */
    void writeHighestLimits(double[] state, int exit, double lowestKmh) {
        Trajectory solution = problem.solution;
        capAtReachableSpeed(state);
        for (int k = 0; k < exit; k++) {
            solution.levelKmh[k] = problem.ceilingKmh[k];
            solution.queueVeh[k + 1] =
                    Math.max(0, solution.queueVeh[k] + queueGrowthVeh(k, solution.levelKmh[k], lowestKmh));
        }
        problem.resetBounds();
    }

    /**
     * The highest limits leave up to a step's capacity unused at the exit, and under a drop they buy little capacity for
     * their cost. This lowers them to the cheapest that keep the exit, on the running basis.
     *
     * <p>With the exit fixed, the costate still obeys {@code p' = -dH/dl = -a}, where a is the cost of an hour in the
     * queue, but its end is free. So {@code p[k] = p[0] - k h a}, and p[0] is the least value at which the queue is gone
     * with {@link Realisation#clearanceVph} to spare. It lies between the cost of the cheapest trip, at which nothing is
     * paid for capacity, and the value that keeps the highest limit best until the exit.
     */
    void giveUpSpareCapacity(double[] state, int exit, double lowestKmh) {
        if (problem.cost.dependsOnWait) {
            return;
        }
        capAtReachableSpeed(state);
        double clearanceVeh = problem.stepH * Realisation.clearanceVph(problem, exit - 1);
        double tooLow = problem.restingCost;
        double enough = hamiltonian.saturatingCostate(lowestKmh, problem.maxKmh)
                + exit * problem.stepH * problem.cost.perQueueHour;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (tooLow + enough) / 2;
            if (writeLimitsOfCostate(middle, exit, lowestKmh) > -clearanceVeh) {
                tooLow = middle;
            } else {
                enough = middle;
            }
        }
        writeLimitsOfCostate(enough, exit, lowestKmh);
        problem.resetBounds();
    }

    /**
     * Writes the limits that minimise the Hamiltonian from a first costate, none of them below m. Returns the queue at
     * the exit, which is negative if capacity is left over.
     */
    private double writeLimitsOfCostate(double firstCostate, int exit, double lowestKmh) {
        Trajectory solution = problem.solution;
        double queueVeh = solution.queueVeh[0];
        for (int k = 0; k < exit; k++) {
            solution.queueVeh[k] = queueVeh;
            double costate = firstCostate - k * problem.stepH * problem.cost.perQueueHour;
            double ceilingKmh = problem.ceilingKmh[k];
            double floorKmh = Math.min(lowestKmh, ceilingKmh);
            solution.levelKmh[k] = hamiltonian.minimise(costate, 0, lowestKmh, floorKmh, ceilingKmh);
            queueVeh += queueGrowthVeh(k, solution.levelKmh[k], lowestKmh);
        }
        return queueVeh;
    }

    /** The queue's equation over one step: {@code l[k+1] - l[k] = h (d[k] - c(v, m))}. */
    private double queueGrowthVeh(int step, double levelKmh, double lowestKmh) {
        return problem.stepH * (problem.demandVph[step] - problem.model.capacityVph(levelKmh, lowestKmh));
    }
}
