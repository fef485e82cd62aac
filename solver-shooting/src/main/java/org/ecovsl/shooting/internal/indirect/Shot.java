package org.ecovsl.shooting.internal.indirect;

import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.internal.problem.FlowTable;
import org.ecovsl.shooting.internal.problem.Hamiltonian;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.Trajectory;

/**
 * One integration of the queue and its costate through an episode, under the control that minimises the Hamiltonian.
 *
 * <p>The episode must end when the queue is gone and its costate has fallen to the cost of one trip, or to the next
 * arc's costate. Both endings are roots of one residual that falls as the starting costate rises: the least, over the
 * steps, of the queue plus the vehicles that would pass while the costate lies below a trip's cost. The step where that
 * least value lies is the exit, so the arc's length follows from the multiplier.
 */
final class Shot {
    private final SignProblem problem;
    private final FlowTable table;
    private final Hamiltonian hamiltonian;
    private final boolean tabulated;
    private double lowestKmh = SignModel.NO_DROP;

    /** The table holds up to this flow, and the flow stays there up to {@link #dropCostate}. */
    private double dropFlowVph;

    private double dropCostate;

    /** From this costate on the highest limit is best in spite of the drop; NaN until it is needed. */
    private double topCostate;

    private double levelKmh;
    private double flowVph;
    private double flowSlope;
    private double tripCost;
    private double costateFall;

    /** The derivative of the last residual by the costate; NaN on the journey basis. */
    double slope;

    /** The step in which the last residual was least; the number of steps if the queue outlasts the horizon. */
    int exit;

    /** Makes the integrator; without {@code tabulated} every step minimises the Hamiltonian afresh. */
    Shot(SignProblem problem, FlowTable table, Hamiltonian hamiltonian, boolean tabulated) {
        this.problem = problem;
        this.table = table;
        this.hamiltonian = hamiltonian;
        this.tabulated = tabulated && !problem.cost.dependsOnWait;
    }

    /** Sets the drop for the shots that follow. */
    void lock(double lowest) {
        lowestKmh = lowest;
        topCostate = Double.NaN;
        boolean binds = lowest < problem.maxKmh;
        dropFlowVph = binds ? problem.capacityVph(lowest) : problem.maxFlowVph;
        dropCostate = binds && lowest >= problem.resting.cheapestKmh
                ? hamiltonian.stationaryCostate(Math.nextUp(lowest), lowest)
                : Double.NEGATIVE_INFINITY;
    }

    /** The residual, in vehicles, of the episode that starts in a step with the given queue and costate. */
    double residual(int from, double startQueue, double startCostate) {
        double stepH = problem.stepH;
        double[] demand = problem.demandVph;
        double vehiclesPerCostate = problem.maxFlowVph / problem.costateRate;
        double queue = startQueue;
        double costate = startCostate;
        double queueSlope = 0;
        double least = Double.POSITIVE_INFINITY;
        flowVph = demand[from];
        for (int k = from; k < problem.steps; k++) {
            boolean free = control(k, queue, costate);
            queue += stepH * (demand[k] - flowVph);
            queueSlope -= stepH * flowSlope;
            double late = costate < tripCost ? (tripCost - costate) * vehiclesPerCostate : 0;
            if ((flowVph > demand[k] || late > 0) && queue + late < least) {
                least = queue + late;
                exit = k;
                slope = late > 0 ? queueSlope - vehiclesPerCostate : queueSlope;
            }
            if (late > 2 * stepH * problem.maxFlowVph && free && costateFall > 0) {
                return finish(least);
            }
            costate -= stepH * costateFall;
        }
        double left = queue - (costate + stepH * costateFall / 2 - problem.terminalTrip) * problem.terminalSpread;
        if (left < least) {
            least = left;
            exit = problem.steps;
            slope = queueSlope - problem.terminalSpread;
        }
        return finish(least);
    }

    private double finish(double residual) {
        slope = problem.cost.dependsOnWait ? Double.NaN : slope;
        return residual;
    }

    /** Writes the episode into a trajectory until its queue is gone, and returns the step after its last. */
    int record(int from, double startCostate, Trajectory into) {
        double queue = into.queueVeh[from];
        double costate = startCostate;
        flowVph = problem.demandVph[from];
        int k = from;
        do {
            control(k, queue, costate);
            queue += problem.stepH * (problem.demandVph[k] - flowVph);
            into.levelKmh[k] = Double.isNaN(levelKmh) ? levelOf(flowVph) : levelKmh;
            into.costate[k] = costate;
            into.lowestKmh[k] = lowestKmh;
            into.queueVeh[++k] = queue > 0 ? queue : 0;
            costate -= problem.stepH * costateFall;
        } while (k < problem.steps && queue > 0);
        return k;
    }

    private double levelOf(double flow) {
        if (flow >= dropFlowVph) {
            return Math.min(lowestKmh, problem.maxKmh);
        }
        return flow > problem.restingFlowVph ? problem.limitFor(flow) : problem.resting.cheapestKmh;
    }

    /** Chooses a step's control, and returns whether its bounds are the ordinary ones. */
    private boolean control(int step, double queue, double costate) {
        boolean free = problem.isFree(step);
        if (tabulated) {
            lookUp(costate);
            if (!free) {
                holdWithinBounds(step);
            }
        } else {
            minimise(step, queue, costate, problem.floorKmh[step], problem.ceilingKmh[step]);
        }
        return free;
    }

    private void lookUp(double costate) {
        flowVph = table.flowVph(costate);
        flowSlope = table.slope;
        levelKmh = Double.NaN;
        tripCost = problem.restingCost;
        costateFall = problem.cost.perQueueHour;
        if (flowVph > dropFlowVph && lowestKmh < problem.maxKmh) {
            flowVph = dropFlowVph;
            flowSlope = 0;
            if (costate > dropCostate) {
                raiseOverDrop(costate);
            }
        }
    }

    private void holdWithinBounds(int step) {
        double unboundedKmh = Double.isNaN(levelKmh) ? levelOf(flowVph) : levelKmh;
        levelKmh = Math.min(Math.max(unboundedKmh, problem.floorKmh[step]), problem.ceilingKmh[step]);
        flowSlope = levelKmh == unboundedKmh ? flowSlope : 0;
        flowVph = problem.model.capacityVph(levelKmh, lowestKmh);
        tripCost = problem.cost.evaluate(levelKmh, 0);
    }

    private void raiseOverDrop(double costate) {
        if (Double.isNaN(topCostate)) {
            topCostate = hamiltonian.saturatingCostate(lowestKmh, problem.maxKmh);
        }
        levelKmh = problem.maxKmh;
        if (costate < topCostate) {
            double fromKmh = Math.max(Math.nextUp(lowestKmh), problem.resting.cheapestKmh);
            levelKmh = hamiltonian.minimise(costate, 0, lowestKmh, fromKmh, problem.maxKmh);
            flowSlope = hamiltonian.flowSlope;
        }
        flowVph = problem.model.capacityVph(levelKmh, lowestKmh);
    }

    private void minimise(int step, double queue, double costate, double floorKmh, double ceilingKmh) {
        double middle = queue + problem.stepH * (problem.demandVph[step] - flowVph) / 2;
        double waitH = problem.waitH(step, middle);
        // Without a wait no limit below the cheapest can pay: it passes fewer vehicles at a higher cost.
        double lowKmh = problem.cost.dependsOnWait
                ? floorKmh
                : problem.resting.between(Math.min(floorKmh, ceilingKmh), ceilingKmh);
        levelKmh = hamiltonian.minimise(costate, waitH, lowestKmh, lowKmh, ceilingKmh);
        flowSlope = hamiltonian.flowSlope;
        flowVph = problem.model.capacityVph(levelKmh, lowestKmh);
        tripCost = problem.cost.evaluate(levelKmh, waitH);
        costateFall = problem.cost.perQueueHour;
        if (problem.cost.dependsOnWait) {
            costateFall =
                    queue < 0 ? problem.costateRate : costateFall + flowVph * problem.cost.byWait * problem.waits.slope;
        }
    }
}
