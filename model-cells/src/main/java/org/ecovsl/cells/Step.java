package org.ecovsl.cells;

import org.ecovsl.api.Corridor;
import org.ecovsl.api.DifferentiableModel.Prices;
import org.ecovsl.api.Internal;
import org.ecovsl.api.TrafficSink;

/**
 * The part of a time step in which models differ: how fast traffic moves, and how it shares the road at junctions. It is
 * one thread's work space. {@link CorridorModel} fills in the inputs before each call, and deals with the queues, the
 * signs and the clock. A name that starts with {@code by} is the derivative of the cost by that quantity.
 */
@Internal
public abstract class Step {
    /** A density below this is set to zero, which keeps an emptying road out of slow subnormal arithmetic. */
    private static final double NEGLIGIBLE_VPK = 1e-18;

    /** The places in the state. */
    protected final CellState at;

    /** An input: a copy of the state before the step. */
    protected final double[] state;

    /** An input: the speed that each cell's drivers keep to. */
    protected final double[] limitKmh;

    /** An input: the flow that would empty each origin's queue in this step. */
    protected final double[] waitingVph;

    /** The result of {@link #findFlows}: the flow that leaves each origin. */
    protected final double[] enteringVph;

    /** These two hold the queues' share when {@link #pullBack} is called, and it adds its own. */
    protected final double[] byWaiting;

    protected final double[] byEntering;

    /** A result of {@link #pullBack}, which sets every entry. */
    protected final double[] byLimit;

    /** Each cell's length L, and 1 / L. */
    protected final double[] lengthKm;

    protected final double[] perKm;

    /** Makes work space for a model. */
    protected Step(CorridorModel model) {
        Corridor corridor = model.corridor();
        at = model.at;
        state = new double[model.stateSize()];
        limitKmh = new Signs(corridor).blankLimitsKmh();
        waitingVph = new double[at.origins()];
        enteringVph = new double[at.origins()];
        byWaiting = new double[at.origins()];
        byEntering = new double[at.origins()];
        byLimit = new double[at.cells()];
        lengthKm = new double[at.cells()];
        perKm = new double[at.cells()];
        for (int i = 0; i < at.cells(); i++) {
            lengthKm[i] = corridor.cells().get(i).road().lengthKm();
            perKm[i] = 1 / lengthKm[i];
        }
    }

    /** The conservation law: k' = k + dt / L (all flow in - all flow out). */
    protected final double nextDensityVpk(int cell, double netInflowVph, double stepH) {
        double nextVpk = state[at.density(cell)] + stepH * perKm[cell] * netInflowVph;
        return nextVpk > NEGLIGIBLE_VPK ? nextVpk : 0;
    }

    /** The time at which a step from the given state looks up incidents and the density beyond the exit: its middle. */
    protected final double middleH(double[] from, double stepH) {
        return from[at.clock()] + stepH / 2;
    }

    /** Works out the step's flows. It comes before {@link #moveCells} or {@link #pullBack}. */
    protected abstract void findFlows(double[] control, double stepH);

    /** Writes each cell's part of the state after the step, whose clock is already set, and reports each cell. */
    protected abstract void moveCells(double stepH, double[] next, TrafficSink sink);

    /** The adjoint of {@link #moveCells} and {@link #findFlows}, for the cells' part of the costate and the meters. */
    protected abstract void pullBack(
            double[] control, double stepH, Prices prices, double[] costate, double[] controlGradient);

    /** Works out what {@link #speedKmh} needs, from the state and the limits alone. */
    protected abstract void findSpeeds(double stepH);

    /** The speed that a detector sees in a cell. */
    protected abstract double speedKmh(int cell);
}
