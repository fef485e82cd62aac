package org.ecovsl.shooting.internal.planning;

import org.ecovsl.api.SolveReport;
import org.ecovsl.shooting.internal.problem.SignProblem;

/** Solves a {@link SignProblem} for one fixed capacity curve, within the problem's floors and ceilings. */
public interface Relaxation {
    /** Moves what is remembered of the last solution earlier by some steps; a negative number forgets it. */
    void shift(int steps);

    /**
     * Fills in the problem's solution from a step on, starting from the queue that the solution has there. Only a model
     * without a drop has the rise bound imposed between levels; with one, ramps are placed ahead of the queue later.
     *
     * @param lowestKmh the drop that is locked in; if there is one, only the steps until the queue is gone count
     * @return whether there is a solution
     */
    boolean solve(int from, double lowestKmh);

    /** What ran since the last {@link #shift}, and whether every search settled before its iteration limit. */
    SolveReport report();
}
