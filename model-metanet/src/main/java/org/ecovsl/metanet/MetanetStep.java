package org.ecovsl.metanet;

import java.util.Arrays;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DifferentiableModel.Prices;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.cells.Step;

/**
 * One step of METANET's cells and its adjoint, in the form of A. Hegyi's thesis (TU Delft, 2004); one thread's work
 * space. A cell has n lanes, the length L, the density k, or rho = k / n a lane, and the driven speed v of {@link
 * FlowCaps}. With f the flow from its on-ramp:
 *
 * <pre>
 * q  = k v
 * k' = k + dt / L (inflow + f - q)
 * v' = max(0, v + dt (relaxation + convection - anticipation - merging))
 *
 * relaxation   = (min(V(rho), limit) - v) / tau
 * convection   = v (v upstream - v) / L
 * anticipation = eta / (tau D) (rho ahead - rho) / (rho + kappa)
 * merging      = delta f v / (L n (rho + kappa))
 * </pre>
 *
 * <p>D is the distance from the cell's middle to that of the next, which is L where cells are equally long. A name that
 * starts with {@code by} is the derivative of the cost by that quantity.
 */
final class MetanetStep extends Step {
    /** The number of the speed among the state's own quantities. */
    static final int SPEED = 0;

    /** A cell's constants, and its values in the present step. */
    private static final class Cell {
        final double perLane;
        final double throughShare;

        /** eta / (tau D), and delta / (L n). */
        final double anticipationWeight;

        final double mergingWeight;
        final FlowCaps.Outflow out = new FlowCaps.Outflow();

        /** The origin of its on-ramp, or 0 for none. */
        int ramp;

        double rho;
        double power;
        double equilibriumKmh;

        /** 1 / (rho + kappa). */
        double damping;

        double anticipation;
        double merging;

        /** Whether the limit is below V(rho), and whether v' is above its floor. */
        boolean obeysSign;

        boolean keepsMoving;

        double byDriven;
        double byNextSpeed;

        Cell(Corridor.Cell cell, Corridor.Cell ahead, Constants constants) {
            perLane = 1 / cell.lanes();
            throughShare = 1 - cell.exitShare();
            double betweenKm = (cell.road().lengthKm() + ahead.road().lengthKm()) / 2;
            anticipationWeight = constants.eta / (constants.tauH * betweenKm);
            mergingWeight = constants.delta * perLane / cell.road().lengthKm();
        }
    }

    private final Constants c;
    private final FlowCaps caps;
    private final Origins origins;
    private final Cell[] cells;
    private final double perTauH;

    /** The state after the step, for the adjoint, and a cell's outflow in that state. */
    private final double[] after;

    private final FlowCaps.Outflow outAfter = new FlowCaps.Outflow();

    /** The density that the last cell's drivers see ahead, and whether that is their own. */
    private double exitAheadVpkl;

    private boolean exitSeesItself;

    MetanetStep(MetanetModel model, Corridor corridor, Constants constants, FlowCaps caps) {
        super(model);
        this.caps = caps;
        c = constants;
        perTauH = 1 / c.tauH;
        origins = new Origins(corridor, constants, caps, at);
        cells = new Cell[at.cells()];
        Arrays.setAll(
                cells,
                i -> new Cell(
                        corridor.cells().get(i), corridor.cells().get(Math.min(i + 1, at.cells() - 1)), constants));
        for (int origin = 1; origin < at.origins(); origin++) {
            cells[corridor.onRamps().get(origin - 1).cell()].ramp = origin;
        }
        after = new double[state.length];
    }

    @Override
    protected void findSpeeds(double stepH) {
        double timeH = middleH(state, stepH);
        for (int i = 0; i < cells.length; i++) {
            cells[i].rho = state[at.density(i)] * cells[i].perLane;
            caps.drive(i, state, timeH, cells[i].out);
        }
    }

    @Override
    protected double speedKmh(int cell) {
        return cells[cell].out.drivenKmh;
    }

    @Override
    protected void findFlows(double[] control, double stepH) {
        findSpeeds(stepH);
        origins.enter(state, control, speedKmh(0), waitingVph, enteringVph);
        // Beyond the exit, drivers see max(min(rho, rho_c), the given density).
        int last = cells.length - 1;
        double beyondVpkl = caps.beyondVpkl(middleH(state, stepH));
        exitSeesItself = cells[last].rho <= c.critical[last] && cells[last].rho >= beyondVpkl;
        exitAheadVpkl = Math.max(Math.min(cells[last].rho, c.critical[last]), beyondVpkl);
    }

    @Override
    protected void moveCells(double stepH, double[] next, TrafficSink sink) {
        advance(stepH, next);
        double timeH = middleH(next, stepH);
        for (int i = 0; i < cells.length; i++) {
            caps.drive(i, next, timeH, outAfter);
            sink.drove(i, stepH * lengthKm[i] * next[at.density(i)], outAfter.drivenKmh);
        }
    }

    /** Writes k' and v'. */
    private void advance(double stepH, double[] next) {
        double mainlineVph = enteringVph[0];
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i];
            next[at.density(i)] = nextDensityVpk(i, mainlineVph + rampVph(cell) - cell.out.vph, stepH);
            double nextKmh = cell.out.drivenKmh + stepH * accelerationKmh2(i);
            cell.keepsMoving = nextKmh > 0;
            next[at.own(SPEED, i)] = cell.keepsMoving ? nextKmh : 0;
            mainlineVph = cell.out.vph * cell.throughShare;
        }
    }

    private double accelerationKmh2(int i) {
        Cell cell = cells[i];
        double v = cell.out.drivenKmh;
        double aheadVpkl = i < cells.length - 1 ? cells[i + 1].rho : exitAheadVpkl;
        cell.power = c.power(i, cell.rho);
        cell.equilibriumKmh = c.equilibriumKmh(i, cell.power);
        cell.obeysSign = limitKmh[i] < cell.equilibriumKmh;
        cell.damping = 1 / (cell.rho + c.kappa);
        double relaxation = ((cell.obeysSign ? limitKmh[i] : cell.equilibriumKmh) - v) * perTauH;
        double convection = v * (upstream(i).out.drivenKmh - v) * perKm[i];
        cell.anticipation = cell.anticipationWeight * (aheadVpkl - cell.rho) * cell.damping;
        cell.merging = cell.mergingWeight * rampVph(cell) * v * cell.damping;
        return relaxation + convection - cell.anticipation - cell.merging;
    }

    /** The first cell is its own upstream neighbour. */
    private Cell upstream(int i) {
        return cells[Math.max(0, i - 1)];
    }

    private double rampVph(Cell cell) {
        return cell.ramp == 0 ? 0 : enteringVph[cell.ramp];
    }

    /** Runs the stages backwards: reports, conservation, acceleration, origins, driven speeds. */
    @Override
    protected void pullBack(double[] control, double stepH, Prices prices, double[] costate, double[] controlGradient) {
        after[at.clock()] = state[at.clock()] + stepH;
        advance(stepH, after);
        pullBackReports(stepH, prices, costate);
        pullBackConservation(stepH, costate);
        for (int i = 0; i < cells.length; i++) {
            byLimit[i] = 0;
            if (cells[i].keepsMoving) {
                cells[i].byDriven += cells[i].byNextSpeed;
                pullBackAcceleration(i, stepH * cells[i].byNextSpeed, costate);
            }
        }
        cells[0].byDriven += origins.pullBack(byEntering, byWaiting, costate, controlGradient);
        for (int i = 0; i < cells.length; i++) {
            caps.pullBackDriven(i, state, cells[i].out, cells[i].byDriven, costate);
        }
    }

    /** A cell reports dt L k' hours at its next driven speed. Both follow from the next state, and join its costate. */
    private void pullBackReports(double stepH, Prices prices, double[] costate) {
        double timeH = middleH(after, stepH);
        for (int i = 0; i < cells.length; i++) {
            caps.drive(i, after, timeH, outAfter);
            double bySpeed = prices.bySpeed(i, stepH * lengthKm[i] * after[at.density(i)], outAfter.drivenKmh);
            costate[at.density(i)] += stepH * lengthKm[i] * prices.byHours(i, outAfter.drivenKmh);
            caps.pullBackDriven(i, after, outAfter, bySpeed, costate);
        }
    }

    /**
     * Any flow into a cell costs dt / L times the costate of k'. The flow q = k v leaves its cell, and its through share
     * enters the next; dq = v dk + k dv. The costate of v' is set aside, since v acts only through the driven speed.
     */
    private void pullBackConservation(double stepH, double[] costate) {
        double byDownstreamInflow = 0;
        for (int i = cells.length - 1; i >= 0; i--) {
            Cell cell = cells[i];
            double byInflow = costate[at.density(i)] * stepH * perKm[i];
            double byFlow = byDownstreamInflow * cell.throughShare - byInflow;
            costate[at.density(i)] += byFlow * cell.out.drivenKmh;
            cell.byDriven = byFlow * state[at.density(i)];
            cell.byNextSpeed = costate[at.own(SPEED, i)];
            costate[at.own(SPEED, i)] = 0;
            if (cell.ramp > 0) {
                byEntering[cell.ramp] += byInflow;
            }
            byDownstreamInflow = byInflow;
        }
        byEntering[0] += byDownstreamInflow;
    }

    /**
     * Differentiates the four terms in turn:
     *
     * <pre>
     * d relaxation   = (d limit or dV - dv) / tau                   dV = -V (rho / rho_c)^a / rho d rho
     * d convection   = ((v upstream - 2 v) dv + v dv upstream) / L
     * d anticipation = (eta / (tau D) (d rho ahead - d rho) - anticipation d rho) / (rho + kappa)
     * d merging      = (delta / (L n) (f dv + v df) - merging d rho) / (rho + kappa)
     * </pre>
     */
    private void pullBackAcceleration(int i, double byAcceleration, double[] costate) {
        Cell cell = cells[i];
        double v = cell.out.drivenKmh;
        double byRho = 0;

        double byTarget = byAcceleration * perTauH;
        cell.byDriven -= byTarget;
        if (cell.obeysSign) {
            byLimit[i] = byTarget;
        } else if (cell.rho > 0) {
            byRho -= byTarget * cell.equilibriumKmh * cell.power / cell.rho;
        }

        cell.byDriven += byAcceleration * (upstream(i).out.drivenKmh - 2 * v) * perKm[i];
        upstream(i).byDriven += byAcceleration * v * perKm[i];

        double byAhead = -byAcceleration * cell.anticipationWeight * cell.damping;
        byRho += byAcceleration * (cell.anticipation + cell.merging) * cell.damping - byAhead;
        if (i < cells.length - 1) {
            costate[at.density(i + 1)] += byAhead * cells[i + 1].perLane;
        } else if (exitSeesItself) {
            byRho += byAhead;
        }

        if (cell.ramp > 0) {
            double byProduct = -byAcceleration * cell.mergingWeight * cell.damping;
            cell.byDriven += byProduct * rampVph(cell);
            byEntering[cell.ramp] += byProduct * v;
        }
        costate[at.density(i)] += byRho * cell.perLane;
    }
}
