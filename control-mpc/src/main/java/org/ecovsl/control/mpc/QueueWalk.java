package org.ecovsl.control.mpc;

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
    private final TripPrices trips;
    private final double perQueueHour;
    private final double share;
    private double queueVeh;
    private double lowestKmh = SignModel.NO_DROP;
    private double cost;

    QueueWalk(SignModel model, ControlProblem problem, TripPrices trips, double share) {
        this.model = model;
        this.problem = problem;
        this.share = share;
        this.trips = trips;
        perQueueHour = problem.cost().perQueueHour();
    }

    void step(double limitKmh, double demandVph) {
        double stepH = problem.setup().stepH();
        lowestKmh = queueVeh > 0 ? Math.min(lowestKmh, limitKmh) : limitKmh;
        double capacityVph = share * model.capacityVph(limitKmh, lowestKmh);
        double nextVeh = queueVeh + stepH * (demandVph - capacityVph);
        nextVeh = nextVeh > ROUNDING_VEH ? nextVeh : 0;
        double meanVeh = (queueVeh + nextVeh) / 2;
        double tripCost = trips.of(limitKmh, meanVeh / capacityVph);
        cost += (queueVeh + stepH * demandVph - nextVeh) * tripCost + perQueueHour * stepH * meanVeh;
        queueVeh = nextVeh;
    }

    boolean hasQueue() {
        return queueVeh > 0;
    }

    double lowestKmh() {
        return lowestKmh;
    }

    /** The cost of the steps so far, and of the queue that they leave while a demand still arrives. */
    double costWithRest(double demandVph) {
        return cost
                + problem.terminal()
                        .of(problem.terminal().rest(new double[] {queueVeh}, new double[1], new double[] {demandVph}));
    }
}
