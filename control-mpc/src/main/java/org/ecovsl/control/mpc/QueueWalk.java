package org.ecovsl.control.mpc;

import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Objective;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.problem.ControlProblem;

/**
 * Prices limits at a single sign a whole control step at a time, from the model's closed forms. With x the capacity as a
 * share of the model's, and m the lowest limit that the queue l has stood under:
 *
 * <pre>
 *   l' = max(0, l + h (d - x c(v, m)))        cost += (vehicles passed) G(v) + a h (l + l') / 2
 * </pre>
 */
final class QueueWalk {
    /** A plan that passes its demand but for rounding starts no queue. */
    private static final double ROUNDING_VEH = 1e-6;

    private final SignModel model;
    private final ControlProblem problem;
    private final CostFunction prices;
    private final double perQueueHour;
    private final boolean countsWait;
    private final double share;
    private double queueVeh;
    private double lowestKmh = SignModel.NO_DROP;
    private double cost;

    /** Limits often stay, so the last trip's cost G is kept with its limit. */
    private double pricedKmh = Double.NaN;

    private double tripCost;

    QueueWalk(SignModel model, ControlProblem problem, double share) {
        this.model = model;
        this.problem = problem;
        this.share = share;
        prices = problem.cost();
        perQueueHour = prices.perQueueHour();
        countsWait = prices.objective().speedBasis() == Objective.SpeedBasis.JOURNEY;
    }

    /** Begins with a queue that has stood under a limit. */
    void queueUp(double vehicles, double underKmh) {
        queueVeh = vehicles;
        lowestKmh = underKmh;
    }

    void step(double limitKmh, double demandVph) {
        double stepH = problem.setup().stepH();
        lowestKmh = queueVeh > 0 ? Math.min(lowestKmh, limitKmh) : limitKmh;
        double capacityVph = share * model.capacityVph(limitKmh, lowestKmh);
        double nextVeh = queueVeh + stepH * (demandVph - capacityVph);
        nextVeh = nextVeh > ROUNDING_VEH ? nextVeh : 0;
        double meanVeh = (queueVeh + nextVeh) / 2;
        if (limitKmh != pricedKmh || countsWait) {
            double tripH = prices.lengthKm() / (model.drivenShare() * limitKmh);
            double waitH = countsWait ? meanVeh / capacityVph : 0;
            tripCost = prices.cost(tripH, prices.indexGramsPerKm(prices.lengthKm() / (tripH + waitH)));
            pricedKmh = limitKmh;
        }
        cost += (queueVeh + stepH * demandVph - nextVeh) * tripCost + perQueueHour * stepH * meanVeh;
        queueVeh = nextVeh;
    }

    double queueVeh() {
        return queueVeh;
    }

    /** The cost of the steps so far. */
    double cost() {
        return cost;
    }

    /** The cost of the queue that is left, while a demand still arrives. */
    double terminalCost(double demandVph) {
        return problem.terminal()
                .of(problem.terminal().rest(new double[] {queueVeh}, new double[1], new double[] {demandVph}));
    }
}
