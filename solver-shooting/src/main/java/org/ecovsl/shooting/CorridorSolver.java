package org.ecovsl.shooting;

import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Solver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates signs and meters on any model, by a projected quasi-Newton method from several starts. A limit that does
 * not bind has no gradient, so a warm start alone never finds the use of a sign. Under sign rules the starts are compared as the signs would show them, and {@link LevelSearch} improves the best.
 */
final class CorridorSolver implements Solver {
    private static final int MAX_UNKNOWNS = 2000;
    private static final int MAX_BACKTRACKS = 12;
    private static final double SUFFICIENT = 1e-4;
    private static final double TOLERANCE = 1e-7;

    /** The first move of a search, and the longest, as shares of a control's range. */
    private static final double FIRST_MOVE = 0.1;

    private static final double LONGEST_MOVE = 0.5;

    private final CorridorCost cost;
    private final int signs;
    private final double[] initialKmh;
    private final int starts;
    private final int iterations;
    private final @Nullable LevelSearch levels;
    private double[] best = new double[0];
    private double lastStartH;

    CorridorSolver(
            CorridorCost cost, ControlSetup setup, Layout layout, List<Corridor.Sign> placed, Settings settings) {
        initialKmh = placed.stream()
                .limit(setup.signRules().isPresent() ? 0 : layout.signs())
                .mapToDouble(Corridor.Sign::initialKmh)
                .toArray();
        this.cost = cost;
        signs = layout.signs();
        levels = setup.signRules().isPresent() && signs > 0 ? new LevelSearch(cost, setup, signs) : null;
        starts = signs == 0 ? 1 : settings.get(DirectSolver.STARTS).intValue();
        iterations = settings.get(DirectSolver.ITERATIONS).intValue();
        if (cost.moves * cost.controls > MAX_UNKNOWNS) {
            throw new InputException("moves: gives " + cost.moves * cost.controls + " unknowns with " + cost.controls
                    + " signs and meters, but the limit is " + MAX_UNKNOWNS + ".");
        }
    }

    @Override
    public boolean solve(Horizon horizon, Plan plan) {
        for (int sign = 0; sign < initialKmh.length && horizon.startH() == 0; sign++) {
            horizon.control()[sign] = Double.isNaN(initialKmh[sign]) ? horizon.control()[sign] : initialKmh[sign];
        }
        double[] warm = best.length > 0
                ? cost.shifted(best, (int) Math.max(0, Math.round((horizon.startH() - lastStartH) / horizon.stepH())))
                : cost.holding(horizon.control());
        cost.keepsRules = levels != null;
        double least = levels != null ? cost.evaluate(horizon, warm) : Double.POSITIVE_INFINITY;
        best = warm;
        for (int start = 0; start < starts; start++) {
            // Further starts put every sign at the lowest limit, and then at even steps up to half the range.
            double level = 0.5 * (start - 1) / Math.max(1, starts - 1);
            boolean isWarm = start == 0;
            double[] unknowns = IntStream.range(0, warm.length)
                    .mapToDouble(i -> isWarm || i % cost.controls >= signs ? warm[i] : level)
                    .toArray();
            cost.keepsRules = false;
            double value = descend(horizon, unknowns);
            if (levels != null) {
                cost.keepsRules = true;
                value = cost.evaluate(horizon, unknowns);
            }
            if (value < least) {
                least = value;
                best = unknowns;
            }
        }
        if (levels != null) {
            least = levels.improve(horizon, best, iterations);
            least = cost.controls > signs ? descend(horizon, best) : least;
        }
        cost.evaluate(horizon, best);
        lastStartH = horizon.startH();
        for (int step = 0; step < horizon.steps() && Double.isFinite(least); step++) {
            for (int j = 0; j < cost.controls; j++) {
                plan.start(j)[step] = cost.value(step, j);
                plan.end(j)[step] = plan.start(j)[step];
            }
        }
        return Double.isFinite(least);
    }

    /** Improves the unknowns in place by BFGS on those that no bound holds, and returns their cost. */
    private double descend(Horizon horizon, double[] unknowns) {
        int size = unknowns.length;
        double value = cost.evaluate(horizon, unknowns);
        double[] gradient = cost.gradient(horizon, unknowns);
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        DMatrixRMaj direction = new DMatrixRMaj(size, 1);
        boolean fresh = true;
        for (int iteration = 0; iteration < iterations; iteration++) {
            DMatrixRMaj free = new DMatrixRMaj(size, 1);
            for (int i = 0; i < size; i++) {
                free.data[i] = isHeld(unknowns[i], gradient[i]) ? 0 : gradient[i];
            }
            double steepest = size == 0 ? 0 : CommonOps_DDRM.elementMaxAbs(free);
            if (!(steepest > 1e-12 * value)) {
                break;
            }
            if (fresh) {
                CommonOps_DDRM.setIdentity(inverse);
                CommonOps_DDRM.scale(FIRST_MOVE / steepest, inverse);
            }
            CommonOps_DDRM.mult(-1, inverse, free, direction);
            double[] moved = unknowns.clone();
            double next = search(horizon, moved, value, gradient, direction);
            boolean stalled = !(next < value - TOLERANCE * value);
            if (next < value) {
                double[] nextGradient = cost.gradient(horizon, moved);
                update(inverse, unknowns, moved, gradient, nextGradient);
                System.arraycopy(moved, 0, unknowns, 0, size);
                gradient = nextGradient;
                value = next;
            }
            // At a kink the curvature that was learnt misleads, so the steepest descent gets the last word.
            if (stalled && fresh) {
                break;
            }
            fresh = stalled;
        }
        return value;
    }

    private static boolean isHeld(double unknown, double slope) {
        return (unknown <= 0 && slope > 0) || (unknown >= 1 && slope < 0);
    }

    /** Backtracks along the direction, bent onto the bounds. */
    private double search(Horizon horizon, double[] moved, double value, double[] gradient, DMatrixRMaj direction) {
        double[] from = moved.clone();
        double length = Math.min(1, LONGEST_MOVE / CommonOps_DDRM.elementMaxAbs(direction));
        for (int trial = 0; trial < MAX_BACKTRACKS; trial++, length /= 3) {
            double expected = 0;
            for (int i = 0; i < from.length; i++) {
                moved[i] = isHeld(from[i], gradient[i])
                        ? from[i]
                        : Math.max(0, Math.min(1, from[i] + length * direction.data[i]));
                expected += gradient[i] * (moved[i] - from[i]);
            }
            double next = cost.evaluate(horizon, moved);
            if (next < value && next <= value + SUFFICIENT * expected) {
                return next;
            }
        }
        return value;
    }

    private static void update(
            DMatrixRMaj inverse, double[] from, double[] to, double[] gradient, double[] nextGradient) {
        int size = from.length;
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        DMatrixRMaj change = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            step.data[i] = to[i] - from[i];
            change.data[i] = step.data[i] == 0 ? 0 : nextGradient[i] - gradient[i];
        }
        double curvature = CommonOps_DDRM.dot(step, change);
        if (!(curvature > 1e-14)) {
            // The cost is flat or concave along the step, so the next may be longer.
            CommonOps_DDRM.scale(2, inverse);
            return;
        }
        DMatrixRMaj image = CommonOps_DDRM.mult(inverse, change, null);
        CommonOps_DDRM.multAddTransB(
                (1 + CommonOps_DDRM.dot(change, image) / curvature) / curvature, step, step, inverse);
        CommonOps_DDRM.multAddTransB(-1 / curvature, image, step, inverse);
        CommonOps_DDRM.multAddTransB(-1 / curvature, step, image, inverse);
    }

    @Override
    public void reset() {
        best = new double[0];
    }
}
