package org.ecovsl.shooting.internal.certificate;

import org.ecovsl.api.Horizon;
import org.ecovsl.api.Optimality;
import org.ecovsl.shooting.internal.problem.SignProblem;

/**
 * Looks for a cheaper plan by moving limits towards those that minimise the Hamiltonian. Where the problem is not convex,
 * an optimal plan can have a duality gap, so only such a plan refutes it.
 */
final class Counterexample {
    /** The limits move the whole way, then half of it, and so on. */
    private static final int HALVINGS = 5;

    private final SignProblem problem;
    private final Horizon horizon;
    private final Replay replay;

    Counterexample(SignProblem problem, Horizon horizon, Replay replay) {
        this.problem = problem;
        this.horizon = horizon;
        this.replay = replay;
    }

    /** Whether a move towards the given levels saves more than {@link Optimality#GAP_TOLERANCE} of the cost. */
    boolean existsTowards(double[] targetKmh) {
        // Moving only the steps with spare capacity forms no queue, and so cannot lock in a drop.
        double[] cautiousKmh = replay.levelKmh.clone();
        for (int k = 0; k < problem.steps; k++) {
            if (replay.queueVeh[k] == 0 && replay.spareVph(k) > 0) {
                cautiousKmh[k] = Math.max(targetKmh[k], problem.limitFor(problem.demandVph[k]));
            }
        }
        double wantedCost = (1 - Optimality.GAP_TOLERANCE) * replay.cost;
        for (int i = 0; i <= HALVINGS; i++) {
            double share = Math.scalb(1.0, -i);
            if (costOfMove(targetKmh, share) < wantedCost || costOfMove(cautiousKmh, share) < wantedCost) {
                return true;
            }
        }
        return false;
    }

    private double costOfMove(double[] targetKmh, double share) {
        double[] levelKmh = new double[problem.steps];
        double ceilingKmh = problem.shownKmh;
        for (int k = 0; k < levelKmh.length; k++) {
            levelKmh[k] = Math.min(ceilingKmh, replay.levelKmh[k] + share * (targetKmh[k] - replay.levelKmh[k]));
            ceilingKmh = problem.risen(levelKmh[k]);
        }
        return new Replay(problem, horizon, levelKmh).cost;
    }
}
