package org.ecovsl.shooting.internal.corridor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.SolveReport;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.PlanCost;
import org.ecovsl.shooting.internal.corridor.ProjectedBfgs.Result;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates signs and meters on any model, by single shooting over the horizon and its outlook.
 *
 * <ol>
 *   <li>{@link ProjectedBfgs} improves the last plan, moved on in time. The answer is never dearer than that plan, so
 *       with an exact model a closed loop does at least as well as its first plan promised.
 *   <li>{@link ColdStarts} lead out of local optima. The first solve prices every constant limit, so its plan is at least
 *       as good as the best of them.
 *   <li>Under sign rules the results are compared as the signs would show them, and {@link LevelSearch} improves the
 *       best.
 * </ol>
 */
public final class CorridorSolver implements Solver {
    /** A gain below this share of the cost is too small to search for. */
    private static final double TOLERANCE = 1e-6;
    /** A search from low limits is made whenever this share of the time ahead is new. */
    private static final double NEW_SHARE = 1.0 / 12;
    /** The first solve has no earlier work to build on, so it may take this many times the iterations. */
    private static final int FIRST_SOLVE_EFFORT = 5;
    /** The first guess at the curvature: taking a control through its range changes the traffic's cost by this share. */
    private static final double CURVATURE_SHARE = 0.03;

    private final ControlProblem problem;
    private final PlanCost planCost;
    private final Layout layout;
    private final Moves.Shape shape;
    private final ColdStarts coldStarts;
    private final int lowStarts;
    private final int maxIterations;
    private final @Nullable SignBoard board;

    private @Nullable Memory last;
    private int solvesSinceLowStart;
    private Optional<SolveReport> report = Optional.empty();

    /**
     * What a solve leaves to the next.
     *
     * @param plan its answer, through the outlook too
     * @param relaxed its best plan without sign rules
     * @param inverseHessian that of the search which found the latter
     */
    private record Memory(double startH, Moves moves, Plan plan, Plan relaxed, DMatrixRMaj inverseHessian) {}

    public CorridorSolver(ControlProblem problem, TrafficModel model, CorridorSettings settings) {
        this.problem = problem;
        planCost = problem.planCost(model);
        layout = model.layout();
        shape = Moves.Shape.of(settings, layout, problem.setup());
        lowStarts = layout.signs() == 0 ? 0 : settings.starts() - 1;
        coldStarts = new ColdStarts(lowStarts);
        maxIterations = settings.maxIterations();
        board = problem.setup().signRules().isPresent() && layout.signs() > 0
                ? new SignBoard(problem.setup(), layout.signs())
                : null;
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        Moves moves = new Moves(shape, layout, problem.setup(), horizon);
        Memory earlier = last;
        Plan whole =
                earlier == null ? holding(moves, horizon) : movedOn(earlier.plan(), earlier.startH(), moves, horizon);
        double keptCost = planCost.of(horizon, whole);
        report = Optional.empty();
        if (!Double.isFinite(keptCost)) {
            return false;
        }
        Search search = new Search(
                moves, horizon, Math.abs(keptCost) + problem.terminal().perVehicleOn(0), earlier);
        double[] warm = moves.nearest(whole);
        search.continuous(
                earlier == null || board == null
                        ? warm
                        : moves.nearest(movedOn(earlier.relaxed(), earlier.startH(), moves, horizon)));
        Result best = board == null ? search.best : search.underRules(warm, board);
        // Under sign rules the last plan may no longer be one that the signs can show.
        boolean keeps = board == null && keptCost <= best.value();
        if (!keeps) {
            whole.copyFrom(search.costUnder(board).planOf(best.unknowns()));
        }
        plan.copyFrom(whole);
        last = new Memory(
                horizon.startH(), moves, whole, search.free.planOf(search.best.unknowns()), search.inverseHessian);
        report = Optional.of(new SolveReport(
                board == null ? "projected-bfgs" : "projected-bfgs+level-search",
                best.converged(),
                search.iterations,
                keeps ? keptCost : best.value()));
        return true;
    }

    /** The searches of one solve. */
    private final class Search {
        private final Moves moves;
        private final Horizon horizon;
        private final boolean isFirst;
        private final double tolerance;
        private final double[] stiffness;
        private final List<double[]> found = new ArrayList<>();

        final CorridorCost free;
        Result best = new Result(new double[0], Double.POSITIVE_INFINITY, true, 0);
        DMatrixRMaj inverseHessian;
        int iterations;

        /** {@code scale} is about what a plan costs. */
        Search(Moves moves, Horizon horizon, double scale, @Nullable Memory earlier) {
            this.moves = moves;
            this.horizon = horizon;
            isFirst = earlier == null;
            tolerance = TOLERANCE * scale;
            free = costUnder(null);
            stiffness = moves.each(i -> {
                double range = moves.range(moves.controlOf(i));
                return 2 * problem.changeWeight(moves.controlOf(i)) * range * range
                        + CURVATURE_SHARE * scale * moves.stepsOf(i) / moves.steps;
            });
            inverseHessian = new DMatrixRMaj(moves.unknowns, moves.unknowns);
            if (earlier != null) {
                inherit(earlier);
            }
        }

        private void inherit(Memory earlier) {
            int[] old = IntStream.range(0, moves.unknowns)
                    .map(i -> moves.counterpartIn(earlier.moves(), i))
                    .toArray();
            for (int i = 0; i < old.length; i++) {
                for (int j = 0; j < old.length && old[i] >= 0; j++) {
                    inverseHessian.set(
                            i, j, old[j] < 0 ? 0 : earlier.inverseHessian().get(old[i], old[j]));
                }
            }
        }

        CorridorCost costUnder(@Nullable SignBoard rules) {
            return new CorridorCost(planCost, moves, layout, horizon, rules);
        }

        void continuous(double[] warm) {
            descend(warm, inverseHessian);
            if (lowStarts > 0) {
                double[] start = cheapest(
                        free, isFirst ? coldStarts.constants(moves) : coldStarts.variations(moves, best.unknowns()));
                if (isFirst || free.value(start) < best.value()) {
                    descendAfresh(start);
                }
            }
            if (isFirst || ++solvesSinceLowStart >= NEW_SHARE * moves.steps) {
                solvesSinceLowStart = 0;
                for (int start = 0; start < (isFirst ? lowStarts : Math.min(1, lowStarts)); start++) {
                    descendAfresh(coldStarts.low(moves, best.unknowns()));
                }
                // Curvature that was learnt at a kink can keep the steps short long after the kink has passed.
                descendAfresh(best.unknowns());
            }
        }

        private void descendAfresh(double[] start) {
            descend(start, new DMatrixRMaj(moves.unknowns, moves.unknowns));
        }

        private void descend(double[] start, DMatrixRMaj inverse) {
            Result result = new ProjectedBfgs(free, stiffness, tolerance)
                    .minimise(start, (isFirst ? FIRST_SOLVE_EFFORT : 1) * maxIterations, inverse);
            iterations += result.iterations();
            found.add(result.unknowns());
            if (result.value() <= best.value()) {
                best = result;
                inverseHessian = inverse;
            }
        }

        /** Searches over the limits that signs can show, and then over the meters and the outlook again. */
        Result underRules(double[] warm, SignBoard rules) {
            CorridorCost ruled = costUnder(rules);
            found.add(warm);
            Result levels = new LevelSearch(ruled, moves, rules, new Plan(layout, moves.steps), tolerance)
                    .improve(cheapest(ruled, found), maxIterations);
            Result rest = new ProjectedBfgs(ruled, stiffness, tolerance)
                    .minimise(
                            levels.unknowns(),
                            maxIterations,
                            ProjectedBfgs.holding(inverseHessian, i -> !ruled.isFree(i)));
            iterations += levels.iterations() + rest.iterations();
            return new Result(rest.unknowns(), rest.value(), levels.converged() && rest.converged(), iterations);
        }
    }

    private static double[] cheapest(CorridorCost cost, List<double[]> starts) {
        double[] values = starts.stream().mapToDouble(cost::value).toArray();
        return starts.get(IntStream.range(0, values.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> values[i]))
                .orElseThrow());
    }

    /** The plan that leaves everything as it is, as far as the range of the limits allows. */
    private Plan holding(Moves moves, Horizon horizon) {
        Plan plan = new Plan(layout, moves.steps);
        moves.write(moves.each(i -> moves.scaled(moves.controlOf(i), horizon.control()[moves.controlOf(i)])), plan);
        return plan;
    }

    /** An earlier plan from the horizon's start on. Its last step is repeated. */
    private Plan movedOn(Plan earlier, double earlierH, Moves moves, Horizon horizon) {
        long elapsed = Math.max(0, Math.round((horizon.startH() - earlierH) / horizon.stepH()));
        Plan plan = new Plan(layout, moves.steps);
        for (int control = 0; control < layout.controls(); control++) {
            double[] values = earlier.end(control);
            Arrays.setAll(plan.end(control), step -> values[(int) Math.min(values.length - 1, step + elapsed)]);
            System.arraycopy(plan.end(control), 0, plan.start(control), 0, moves.steps);
        }
        return plan;
    }

    @Override
    public void reset() {
        last = null;
        solvesSinceLowStart = 0;
        coldStarts.reset();
        report = Optional.empty();
    }

    @Override
    public Optional<SolveReport> report() {
        return report;
    }

    @Override
    public boolean honoursTermsAndCaps() {
        return true;
    }
}
