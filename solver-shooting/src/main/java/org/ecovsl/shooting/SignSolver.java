package org.ecovsl.shooting;

import org.ecovsl.api.Horizon;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;

/** What the two solvers share for a single sign: the warm start's shift, the drop's episodes and the commands. */
final class SignSolver implements Solver {
    private final SignProblem problem;
    private final Relaxation relaxation;
    private final DropPlanner drops;
    private final Realisation realisation;
    private boolean solved;

    SignSolver(SignProblem problem, Relaxation relaxation) {
        this.problem = problem;
        this.relaxation = relaxation;
        drops = new DropPlanner(problem, relaxation);
        realisation = new Realisation(problem);
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        boolean warm = solved && horizon.steps() == problem.steps && horizon.stepH() == problem.stepH;
        long shift = warm ? Math.round((horizon.startH() - problem.startH) / problem.stepH) : -1;
        solved = false;
        if (problem.load(horizon)) {
            relaxation.shift(shift >= 0 && shift < problem.steps ? (int) shift : -1);
            solved = problem.model.hasCapacityDrop()
                    ? drops.solve(horizon.state())
                    : relaxation.solve(0, SignModel.NO_DROP);
        }
        if (solved) {
            realisation.write(plan);
        }
        return solved;
    }

    /** Whether the problem holds a solution. */
    boolean isSolved() {
        return solved;
    }

    @Override
    public void reset() {
        solved = false;
    }
}
