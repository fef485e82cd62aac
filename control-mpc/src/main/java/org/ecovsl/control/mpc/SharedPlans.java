package org.ecovsl.control.mpc;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.problem.ControlProblem;

/**
 * Finds the plan of least expected cost for a single sign whose capacity is in doubt.
 *
 * <p>Until a queue forms, nothing tells the futures apart, so they must share their plan until then. From its own first
 * queue on, each has the best plan for its own capacity, under whatever drop has been locked in. With x(j) the capacity of
 * the future j and p(j) its probability, a shared plan u costs
 *
 * <pre>
 *   J(u) = sum over j of  p(j) (cost of u on x(j) until a queue forms + least cost on x(j) from there)
 * </pre>
 *
 * The candidates for u are the solver's plans for the capacities that lie between those of the futures. A lower one raises
 * the limit earlier: it pays a little in every future, so that few lock in the drop.
 */
final class SharedPlans {
    /** The futures' ranks lie between these. They are dense at the bad end, where the cost has its cliff. */
    private static final double[] EDGES = {0, 0.003, 0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.55, 0.8, 1};

    /** No plan for a capacity above this rank is a candidate. */
    private static final double HIGHEST_CANDIDATE = 0.55;

    private final SignModel model;
    private final Solver solver;
    private final ControlProblem problem;
    private final Horizon own;
    private final Plan shared;
    private final Plan rest;

    /** A capacity as a share of the model's, and the demand that comes with it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Possibility(double probability, double share, double[] demandVph) {}

    /** The moment at which a future's queue has formed. Several candidates lead to the same. */
    private record Parting(int future, int step, double lowestKmh, double shownKmh, double queueVeh) {}

    /** The solver is this object's own, since its warm start is overwritten. */
    SharedPlans(SignModel model, Solver solver, ControlProblem problem, int steps) {
        this.model = model;
        this.solver = solver;
        this.problem = problem;
        own = new Horizon(model, problem.setup(), steps);
        shared = new Plan(Layout.SINGLE_SIGN, steps);
        rest = new Plan(Layout.SINGLE_SIGN, steps);
    }

    /** Makes a horizon's demand that which the model needs, to behave as a share of its capacity does. */
    static void divideDemand(Horizon horizon, double share) {
        for (int step = 0; step < horizon.steps(); step++) {
            horizon.demandVph(0)[step] /= share;
            horizon.burstVph(0)[step] /= share;
        }
    }

    /**
     * The share of the model's capacity whose plan is best, from a horizon without a queue.
     *
     * @param shares the quantile function of the true share
     */
    double bestShare(Horizon horizon, DoubleUnaryOperator shares, Stress stress) {
        List<Possibility> futures = IntStream.range(1, EDGES.length)
                .mapToObj(j -> {
                    double rank = (EDGES[j - 1] + EDGES[j]) / 2;
                    double[] demandVph = horizon.demandVph(0).clone();
                    stress.shift(rank, 0, horizon.stepH(), demandVph);
                    return new Possibility(
                            EDGES[j] - EDGES[j - 1], shares.applyAsDouble(stress.capacityQuantile(rank)), demandVph);
                })
                .toList();
        Map<Parting, Double> laterCosts = new HashMap<>();
        solver.reset();
        double best = shares.applyAsDouble(EDGES[1]);
        double leastCost = Double.POSITIVE_INFINITY;
        for (int i = 1; EDGES[i] <= HIGHEST_CANDIDATE; i++) {
            double share = shares.applyAsDouble(EDGES[i]);
            own.copyFrom(horizon);
            start(horizon.control()[0], 0);
            divideDemand(own, share);
            double cost = solver.solve(own, shared) ? expectedCost(futures, horizon, laterCosts) : Double.NaN;
            if (cost < leastCost) {
                leastCost = cost;
                best = share;
            }
        }
        return best;
    }

    private void start(double lowestKmh, double queueVeh) {
        double[] state = model.initialState(new double[] {lowestKmh});
        System.arraycopy(state, 0, own.state(), 0, state.length);
        own.state()[0] = queueVeh;
    }

    private double expectedCost(List<Possibility> futures, Horizon horizon, Map<Parting, Double> laterCosts) {
        double expected = 0;
        for (int j = 0; j < futures.size(); j++) {
            Possibility future = futures.get(j);
            QueueWalk walk = new QueueWalk(model, problem, future.share());
            int step = 0;
            for (; step < horizon.steps() && walk.queueVeh() == 0; step++) {
                walk.step(shared.start(0)[step], future.demandVph()[step]);
            }
            double later = step == horizon.steps()
                    ? walk.terminalCost(future.demandVph()[step - 1])
                    : laterCosts.computeIfAbsent(
                            new Parting(j, step, shared.start(0)[step - 1], shared.end(0)[step - 1], walk.queueVeh()),
                            parting -> leastCostFrom(parting, future, horizon));
            expected += future.probability() * (walk.cost() + later);
        }
        return expected;
    }

    /** The solver sees a whole horizon from the parting, but only the part within the shared one is charged. */
    private double leastCostFrom(Parting parting, Possibility future, Horizon horizon) {
        int steps = horizon.steps();
        Arrays.setAll(own.demandVph(0), k -> future.demandVph()[Math.min(steps - 1, parting.step() + k)]);
        Arrays.fill(own.burstVph(0), 0);
        divideDemand(own, future.share());
        start(parting.lowestKmh(), parting.queueVeh() / future.share());
        own.setStartH(horizon.startH() + parting.step() * horizon.stepH());
        own.control()[0] = parting.shownKmh();
        own.heldH()[0] = Double.POSITIVE_INFINITY;
        if (!solver.solve(own, rest)) {
            solver.reset();
            return Double.NaN;
        }
        QueueWalk walk = new QueueWalk(model, problem, future.share());
        walk.queueUp(parting.queueVeh(), parting.lowestKmh());
        for (int step = parting.step(); step < steps; step++) {
            walk.step(rest.start(0)[step - parting.step()], future.demandVph()[step]);
        }
        return walk.cost() + walk.terminalCost(future.demandVph()[steps - 1]);
    }
}
