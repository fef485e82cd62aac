package org.ecovsl.cells;

import org.ecovsl.api.Corridor;
import org.ecovsl.api.Internal;
import org.ecovsl.api.TrafficSink;

/**
 * A first-order model, by Godunov's scheme. A subclass says what each cell {@link Offers} to send and to receive, and
 * {@link Junctions} turns the offers into flows. With k a cell's density and L its length, a step of dt is
 *
 * <pre>
 * k' = k + dt / L (in + ramp - out)
 * </pre>
 *
 * <p>A cell reports k L dt vehicle-hours at the speed out / k, so that its vehicle-km are those really driven.
 */
@Internal
public abstract class GodunovModel extends CorridorModel {
    private final double[] jamVpk;

    /** Lays out the corridor, for a subclass that keeps so many values for each cell besides its density. */
    protected GodunovModel(Corridor corridor, int ownQuantities) {
        super(corridor, ownQuantities, stableStepH(corridor));
        jamVpk = corridor.cells().stream()
                .mapToDouble(cell -> cell.road().jamDensityVpk())
                .toArray();
    }

    /** The CFL condition: no wave crosses a whole cell in a step. */
    private static double stableStepH(Corridor corridor) {
        return corridor.cells().stream()
                .map(Corridor.Cell::road)
                .mapToDouble(road -> road.lengthKm() / Math.max(road.freeSpeedKmh(), road.waveSpeedKmh()))
                .min()
                .orElseThrow();
    }

    /**
     * New work space that reads the two given arrays, which are filled anew before each {@link Offers#fill}.
     *
     * @param limitKmh the speed that each cell's drivers keep to
     */
    protected abstract Offers offers(double[] state, double[] limitKmh);

    @Override
    protected final double highestDensityVpk(int cell) {
        return jamVpk[cell];
    }

    @Override
    protected final Step newStep() {
        return new GodunovStep(this);
    }

    private static final class GodunovStep extends Step {
        private final Offers offers;
        private final Junctions flows;

        GodunovStep(GodunovModel model) {
            super(model);
            offers = model.offers(state, limitKmh);
            flows = new Junctions(model.corridor(), this);
        }

        @Override
        protected void findSpeeds(double stepH) {
            offers.fill(flows.sendingVph, flows.receivingVph);
        }

        @Override
        protected double speedKmh(int cell) {
            return offers.speedKmh(cell);
        }

        @Override
        protected void findFlows(double[] control, double stepH) {
            offers.fill(flows.sendingVph, flows.receivingVph);
            flows.solve(control, middleH(state, stepH));
        }

        /** The speed out / k; an empty cell reports its limit instead. */
        private double reportedKmh(int cell, double densityVpk) {
            return densityVpk > EMPTY ? flows.outVph[cell] / densityVpk : limitKmh[cell];
        }

        @Override
        protected void moveCells(double stepH, double[] next, TrafficSink sink) {
            offers.carry(flows.inVph, flows.outVph, stepH, next);
            for (int i = 0; i < lengthKm.length; i++) {
                double k = state[at.density(i)];
                sink.drove(i, k * lengthKm[i] * stepH, reportedKmh(i, k));
                next[at.density(i)] = nextDensityVpk(i, flows.inVph[i] - flows.outVph[i] + flows.rampVph[i], stepH);
            }
        }

        /** Runs the stages backwards: reports and conservation, what vehicles carry, junctions, offers. */
        @Override
        protected void pullBack(
                double[] control, double stepH, Prices prices, double[] costate, double[] controlGradient) {
            pullBackCells(stepH, prices, costate);
            flows.pullBackRampInflows();
            offers.pullBackCarry(flows.inVph, flows.outVph, stepH, costate, flows.byIn, flows.byOut);
            flows.pullBack(control, controlGradient);
            offers.pullBack(flows.bySending, flows.byReceiving, costate, byLimit);
        }

        /**
         * The adjoint of the conservation law and of the cells' reports. The next density has the derivatives 1 by k,
         * dt / L by the inflow and -dt / L by the outflow. The reported hours have L dt by k, and the reported speed
         * v = out / k has dv = (d out - v dk) / k.
         */
        private void pullBackCells(double stepH, Prices prices, double[] costate) {
            for (int i = 0; i < lengthKm.length; i++) {
                double k = state[at.density(i)];
                double spacingKm = k > EMPTY ? 1 / k : 0;
                double speedKmh = reportedKmh(i, k);
                double bySpeed = prices.bySpeed(i, k * lengthKm[i] * stepH, speedKmh);
                flows.byIn[i] = stepH * perKm[i] * costate[at.density(i)];
                flows.byOut[i] = bySpeed * spacingKm - flows.byIn[i];
                byLimit[i] = k > EMPTY ? 0 : bySpeed;
                costate[at.density(i)] +=
                        lengthKm[i] * stepH * prices.byHours(i, speedKmh) - bySpeed * spacingKm * speedKmh;
            }
        }
    }
}
