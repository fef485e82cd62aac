package org.ecovsl.shooting.internal.corridor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
 *
 * <p>The constants below are tuning values: none follows from theory. They trade the time of a solve against its cost.
 */
public final class CorridorSolver implements Solver {
    /** A gain below this share of the cost is too small to search for. */
    private static final double TOLERANCE = 1e-6;
    /** A search from low limits is made whenever this share of the time ahead is new. */
    private static final double RESTART_SHARE = 1.0 / 12;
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
     * @param plans its answer for each future, through the outlook too
     * @param relaxed its best plans without sign rules
     * @param inverseHessian that of the search which found the latter
     */
    private record Memory(
            double startH, Moves moves, List<Plan> plans, List<Plan> relaxed, DMatrixRMaj inverseHessian) {}

    /** One run of {@link ProjectedBfgs}: where it ended, and the curvature that it had learnt by then. */
    private record Descent(Result result, DMatrixRMaj inverseHessian) {}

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
        List<Prospect> prospects = Prospect.of(horizon, problem, planCost);
        if (last == null && prospects.size() > 1) {
            // The long first search is made for the likeliest future alone, and gives all of them their start.
            Prospect likeliest = prospects.get(0);
            solve(likeliest.horizon(), List.of(new Prospect(likeliest.cost(), likeliest.horizon(), 1)), plan);
        }
        return solve(horizon, prospects, plan);
    }

    private boolean solve(Horizon horizon, List<Prospect> prospects, Plan plan) {
        Moves moves = new Moves(shape, layout, problem.setup(), horizon);
        Memory earlier = last;
        List<Plan> previous = earlier == null
                ? Collections.nCopies(moves.futures, holding(moves, horizon))
                : movedOn(earlier.plans(), earlier.startH(), moves, horizon);
        double previousCost = Prospect.expectedCost(prospects, previous);
        report = Optional.empty();
        if (!Double.isFinite(previousCost)) {
            return false;
        }
        // One trip is added so that the scale is positive on an empty road.
        double costScale = Math.abs(previousCost) + problem.terminal().perVehicleOn(0);
        Search search = new Search(moves, horizon, prospects, costScale, earlier == null);
        double[] warm = moves.nearest(previous);
        double[] relaxedWarm = earlier == null || board == null
                ? warm
                : moves.nearest(movedOn(earlier.relaxed(), earlier.startH(), moves, horizon));

        List<Descent> descents = search.withoutRules(relaxedWarm, inheritedInverseHessian(earlier, moves));
        Descent relaxed = bestOf(descents);
        Result best = board == null ? relaxed.result() : search.underRules(descents, warm, board);
        int iterations = (board == null ? 0 : best.iterations())
                + descents.stream().mapToInt(each -> each.result().iterations()).sum();

        // Under sign rules the last plan may no longer be one that the signs can show. Nor need the last plans of
        // several futures agree on what is now their first move.
        boolean keepsPrevious = board == null && moves.futures == 1 && !(best.value() < previousCost);
        List<Plan> answer = keepsPrevious ? previous : search.costUnder(board).plansOf(best.unknowns());
        plan.copyFrom(answer.get(0));
        List<Plan> relaxedPlans = search.relaxedCost.plansOf(relaxed.result().unknowns());
        last = new Memory(horizon.startH(), moves, answer, relaxedPlans, relaxed.inverseHessian());
        report = Optional.of(new SolveReport(
                board == null ? "projected-bfgs" : "projected-bfgs+level-search",
                best.converged(),
                iterations,
                keepsPrevious ? previousCost : best.value()));
        return true;
    }

    /** The last solve's curvature, for the unknowns that it had too. The rest is zero, which stands for unknown. */
    private static DMatrixRMaj inheritedInverseHessian(@Nullable Memory earlier, Moves moves) {
        DMatrixRMaj inverse = new DMatrixRMaj(moves.unknowns, moves.unknowns);
        if (earlier == null) {
            return inverse;
        }
        int[] old = IntStream.range(0, moves.unknowns)
                .map(i -> moves.counterpartIn(earlier.moves(), i))
                .toArray();
        for (int i = 0; i < old.length; i++) {
            for (int j = 0; j < old.length; j++) {
                if (old[i] >= 0 && old[j] >= 0) {
                    inverse.set(i, j, earlier.inverseHessian().get(old[i], old[j]));
                }
            }
        }
        return inverse;
    }

    /** The searches of one solve. */
    private final class Search {
        private final Moves moves;
        private final Horizon horizon;
        private final List<Prospect> prospects;
        private final boolean isFirst;
        private final double tolerance;

        /** Each iteration runs the model once for each future, so the futures share the iterations of a search. */
        private final int iterations;

        private final double[] curvatureGuess;

        /** The cost without sign rules. */
        private final CorridorCost relaxedCost;

        /** {@code costScale} is about what a plan costs. */
        Search(Moves moves, Horizon horizon, List<Prospect> prospects, double costScale, boolean isFirst) {
            this.prospects = prospects;
            this.moves = moves;
            this.horizon = horizon;
            this.isFirst = isFirst;
            tolerance = TOLERANCE * costScale;
            iterations = (maxIterations + moves.futures - 1) / moves.futures;
            relaxedCost = costUnder(null);
            curvatureGuess = moves.each(i -> guessCurvature(i, costScale));
        }

        /**
         * A guess at the cost's second derivative by an unknown z. A change costs {@code weight (range z)^2}, which gives
         * {@code 2 weight range^2}. The traffic adds {@link #CURVATURE_SHARE} of the cost of the unknown's steps.
         */
        private double guessCurvature(int unknown, double costScale) {
            int control = moves.controlOf(unknown);
            double range = moves.range(control);
            double ofChanges = 2 * problem.changeWeight(control) * range * range;
            double ofTraffic = CURVATURE_SHARE * costScale * moves.stepsOf(unknown) / moves.steps;
            double probability = IntStream.range(0, moves.futures)
                    .filter(future -> moves.serves(unknown, future))
                    .mapToDouble(future -> prospects.get(future).probability())
                    .sum();
            return probability * (ofChanges + ofTraffic);
        }

        CorridorCost costUnder(@Nullable SignBoard rules) {
            return new CorridorCost(prospects, moves, layout, horizon, rules);
        }

        /** Descends from the warm start, and from the cold starts whose turn it is. */
        List<Descent> withoutRules(double[] warm, DMatrixRMaj inverseHessian) {
            Descent fromWarm = descend(warm, inverseHessian);
            List<Descent> descents = new ArrayList<>(List.of(fromWarm));
            if (lowStarts > 0) {
                List<double[]> candidates = isFirst
                        ? coldStarts.constants(moves)
                        : coldStarts.variations(moves, fromWarm.result().unknowns());
                double[] start = cheapest(relaxedCost, candidates);
                if (isFirst || relaxedCost.value(start) < fromWarm.result().value()) {
                    descents.add(descendAfresh(start));
                }
            }
            solvesSinceLowStart++;
            if (isFirst || solvesSinceLowStart >= RESTART_SHARE * moves.steps) {
                solvesSinceLowStart = 0;
                int restarts = isFirst ? lowStarts : Math.min(1, lowStarts);
                for (int i = 0; i < restarts; i++) {
                    double[] bestSoFar = bestOf(descents).result().unknowns();
                    descents.add(descendAfresh(coldStarts.low(moves, bestSoFar)));
                }
                // Curvature that was learnt at a kink can keep the steps short long after the kink has passed.
                if (moves.futures == 1) {
                    descents.add(descendAfresh(bestOf(descents).result().unknowns()));
                } else {
                    // No plan is kept for long under doubt, so the fresh descent can be that of the next solve.
                    bestOf(descents).inverseHessian().zero();
                }
            }
            return descents;
        }

        private Descent descendAfresh(double[] start) {
            return descend(start, new DMatrixRMaj(moves.unknowns, moves.unknowns));
        }

        private Descent descend(double[] start, DMatrixRMaj inverseHessian) {
            Result result = new ProjectedBfgs(relaxedCost, curvatureGuess, tolerance)
                    .minimise(start, (isFirst ? FIRST_SOLVE_EFFORT : 1) * iterations, inverseHessian);
            return new Descent(result, inverseHessian);
        }

        /**
         * Searches over the limits that signs can show, and then over the meters and the outlook again. It starts from
         * whichever is cheapest as the signs would show it: the end of a descent, or the warm start.
         */
        Result underRules(List<Descent> descents, double[] warm, SignBoard rules) {
            CorridorCost ruledCost = costUnder(rules);
            List<double[]> starts = new ArrayList<>();
            descents.forEach(descent -> starts.add(descent.result().unknowns()));
            starts.add(warm);
            Result levels = new LevelSearch(ruledCost, moves, rules, tolerance)
                    .improve(cheapest(ruledCost, starts), maxIterations);
            DMatrixRMaj inverseHessian = ProjectedBfgs.holding(bestOf(descents).inverseHessian(), ruledCost::isTarget);
            Result rest = new ProjectedBfgs(ruledCost, curvatureGuess, tolerance)
                    .minimise(levels.unknowns(), iterations, inverseHessian);
            return new Result(
                    rest.unknowns(),
                    rest.value(),
                    levels.converged() && rest.converged(),
                    levels.iterations() + rest.iterations());
        }
    }

    /** The descent that ended cheapest; of equals, the latest. */
    private static Descent bestOf(List<Descent> descents) {
        Descent best = descents.get(0);
        for (Descent descent : descents) {
            if (Double.compare(descent.result().value(), best.result().value()) <= 0) {
                best = descent;
            }
        }
        return best;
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
        moves.write(moves.each(i -> moves.scaled(moves.controlOf(i), horizon.control()[moves.controlOf(i)])), 0, plan);
        return plan;
    }

    /** An earlier solve's plan for each future, or its likeliest for a future that it did not have. */
    private List<Plan> movedOn(List<Plan> earlier, double earlierH, Moves moves, Horizon horizon) {
        return IntStream.range(0, moves.futures)
                .mapToObj(
                        future -> movedOn(earlier.get(future < earlier.size() ? future : 0), earlierH, moves, horizon))
                .toList();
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

    @Override
    public boolean honoursFutures() {
        return true;
    }
}
