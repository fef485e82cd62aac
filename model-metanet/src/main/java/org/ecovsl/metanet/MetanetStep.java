package org.ecovsl.metanet;

import java.util.Arrays;
import org.ecovsl.api.Corridor;

/**
 * One step of METANET and its adjoint, in the form of A. Hegyi's thesis (TU Delft, 2004); one thread's work space. A
 * cell has n lanes, the length L, the density rho a lane, and the driven speed v of {@link FlowCaps}. With f the flow
 * from its on-ramp:
 *
 * <pre>
 * q    = n rho v
 * rho' = rho + dt / (n L) (inflow - q)
 * v'   = max(0, v + dt (relaxation + convection - anticipation - merging))
 *
 * relaxation   = (min(V(rho), limit) - v) / tau
 * convection   = v (v upstream - v) / L
 * anticipation = eta / (tau D) (rho ahead - rho) / (rho + kappa)
 * merging      = delta f v / (L n (rho + kappa))
 *
 * entering = rate min(demand + w / dt, the origin's supply)
 * w'       = w + dt (demand - entering)
 * </pre>
 *
 * <p>D is the distance from the cell's middle to that of the next, which is L where cells are equally long. A name that
 * starts with {@code by} is the derivative of the cost by that quantity.
 */
final class MetanetStep {
    /** A density below this is set to zero, which keeps an emptying road out of slow subnormal arithmetic. */
    private static final double NEGLIGIBLE_VPKL = 1e-18;

    /** The mainline's supply takes the logarithm of a speed, which is therefore kept above this. */
    private static final double CRAWL_KMH = 1e-12;

    /** A cell's constants, and its values in the present step. */
    private static final class Cell {
        final double lanes;
        final double perKm;
        final double perLaneKm;
        final double throughShare;

        /** eta / (tau D). */
        final double anticipationWeight;

        /** Its index in the control vector, or -1. */
        final int sign;

        /** The origin of its on-ramp, or 0 for none. */
        int ramp;

        double drivenKmh;
        double power;
        double equilibriumKmh;
        boolean obeysSign;

        /** 1 / (rho + kappa). */
        double damping;

        double anticipation;
        double merging;
        double byDriven;

        Cell(Corridor.Cell cell, Corridor.Cell ahead, int sign, Constants constants) {
            lanes = cell.lanes();
            perKm = 1 / cell.road().lengthKm();
            perLaneKm = perKm / lanes;
            throughShare = 1 - cell.exitShare();
            double betweenKm = (cell.road().lengthKm() + ahead.road().lengthKm()) / 2;
            anticipationWeight = constants.eta / (constants.tauH * betweenKm);
            this.sign = sign;
        }
    }

    /** The state after the step. */
    final double[] next;

    /** The derivative of the cost by {@link #next}, which the caller of {@link #pullBack} fills in. */
    final double[] byNext;

    /** The flow that leaves each origin. */
    final double[] enteringVph;

    private final Corridor corridor;
    private final Constants c;
    private final FlowCaps caps;
    private final MetanetState at;
    private final Cell[] cells;
    private final double perTauH;

    /** V(rho_c) of the first cell. */
    private final double criticalKmh;

    /** For each origin: the cell that it feeds, its capacity, and its meter's index in the control vector or -1. */
    private final int[] cellOf;

    private final double[] capacityVph;
    private final int[] meterOf;

    private final double[] waitingVph;
    private final double[] supplyVph;
    private final double[] byEntering;

    /** The density beyond the exit in the present step. */
    private double beyondVpkl;

    MetanetStep(Corridor corridor, Constants constants, FlowCaps caps, MetanetState at) {
        this.corridor = corridor;
        this.caps = caps;
        this.at = at;
        c = constants;
        perTauH = 1 / c.tauH;
        criticalKmh = c.equilibriumKmh(0, 1);
        int[] signOf = corridor.signOfCells();
        cells = new Cell[at.cells()];
        Arrays.setAll(
                cells,
                i -> new Cell(
                        corridor.cells().get(i),
                        corridor.cells().get(Math.min(i + 1, at.cells() - 1)),
                        signOf[i],
                        constants));
        cellOf = new int[at.origins()];
        capacityVph = new double[at.origins()];
        meterOf = new int[at.origins()];
        capacityVph[0] = corridor.cells().get(0).road().capacityVph();
        meterOf[0] = -1;
        System.arraycopy(corridor.meterOfRamps(), 0, meterOf, 1, at.origins() - 1);
        for (int origin = 1; origin < at.origins(); origin++) {
            Corridor.OnRamp ramp = corridor.onRamps().get(origin - 1);
            cellOf[origin] = ramp.cell();
            capacityVph[origin] = ramp.capacityVph();
            cells[ramp.cell()].ramp = origin;
        }
        next = new double[at.size()];
        byNext = new double[at.size()];
        enteringVph = new double[at.origins()];
        waitingVph = new double[at.origins()];
        supplyVph = new double[at.origins()];
        byEntering = new double[at.origins()];
    }

    /** Works out {@link #next} from a state, which it leaves as it is. */
    void advance(double[] state, double[] control, double[] demandVph, double stepH) {
        double timeH = state[at.clock()] + stepH / 2;
        beyondVpkl = caps.beyondVpkl(timeH);
        for (int i = 0; i < cells.length; i++) {
            cells[i].drivenKmh = caps.drivenKmh(i, state, timeH);
        }
        for (int origin = 0; origin < at.origins(); origin++) {
            waitingVph[origin] = demandVph[origin] + state[at.queue(origin)] / stepH;
            supplyVph[origin] = origin == 0
                    ? Math.min(mainlineSupplyVph(state), caps.mostVph(0, state))
                    : rampSupplyVph(origin, state);
            enteringVph[origin] = rate(origin, control) * Math.min(waitingVph[origin], supplyVph[origin]);
            next[at.queue(origin)] = Math.max(0, stepH * (waitingVph[origin] - enteringVph[origin]));
        }
        double mainlineVph = enteringVph[0];
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i];
            double rho = state[at.density(i)];
            double flowVph = cell.lanes * rho * cell.drivenKmh;
            double nextRho = rho + stepH * cell.perLaneKm * (mainlineVph + rampVph(cell) - flowVph);
            next[at.density(i)] = nextRho > NEGLIGIBLE_VPKL ? nextRho : 0;
            next[at.speed(i)] = Math.max(0, cell.drivenKmh + stepH * accelerationKmh2(i, state, control));
            mainlineVph = flowVph * cell.throughShare;
        }
        next[at.clock()] = state[at.clock()] + stepH;
    }

    private double accelerationKmh2(int i, double[] state, double[] control) {
        Cell cell = cells[i];
        double rho = state[at.density(i)];
        double v = cell.drivenKmh;
        double limitKmh = limitKmh(corridor, cell.sign, control);
        cell.power = c.power(i, rho);
        cell.equilibriumKmh = c.equilibriumKmh(i, cell.power);
        cell.obeysSign = limitKmh < cell.equilibriumKmh;
        cell.damping = 1 / (rho + c.kappa);
        double relaxation = ((cell.obeysSign ? limitKmh : cell.equilibriumKmh) - v) * perTauH;
        double convection = v * (upstream(i).drivenKmh - v) * cell.perKm;
        cell.anticipation = cell.anticipationWeight * (aheadVpkl(i, state) - rho) * cell.damping;
        cell.merging = c.delta * rampVph(cell) * v * cell.perLaneKm * cell.damping;
        return relaxation + convection - cell.anticipation - cell.merging;
    }

    /** The speed that drivers keep to under a sign; infinite for the index -1. */
    static double limitKmh(Corridor corridor, int sign, double[] control) {
        return sign < 0 ? Double.POSITIVE_INFINITY : (1 + corridor.nonCompliance()) * control[sign];
    }

    /** The first cell is its own upstream neighbour. */
    private Cell upstream(int i) {
        return cells[Math.max(0, i - 1)];
    }

    /** Beyond the exit, drivers see at most the critical density, unless a higher one is given. */
    private double aheadVpkl(int i, double[] state) {
        return i < cells.length - 1
                ? state[at.density(i + 1)]
                : Math.max(Math.min(state[at.density(i)], c.critical[i]), beyondVpkl);
    }

    private double rampVph(Cell cell) {
        return cell.ramp == 0 ? 0 : enteringVph[cell.ramp];
    }

    private double rate(int origin, double[] control) {
        return meterOf[origin] < 0 ? 1 : control[meterOf[origin]];
    }

    private double rampSupplyVph(int origin, double[] state) {
        return capacityVph[origin] * c.supply(cellOf[origin], state[at.density(cellOf[origin])]);
    }

    /**
     * The flow of congested equilibrium traffic at the first cell's speed: n rho_c s p^(1/a), with s = min(v, V(rho_c))
     * and p = -a ln(s / vf). At the critical speed p = 1, and this is the capacity.
     */
    private double mainlineSupplyVph(double[] state) {
        if (c.rampLikeOrigin) {
            return rampSupplyVph(0, state);
        }
        double criticalVpk = cells[0].lanes * c.critical[0];
        double speedKmh = Math.max(CRAWL_KMH, cells[0].drivenKmh);
        return speedKmh >= criticalKmh
                ? criticalVpk * criticalKmh
                : criticalVpk * speedKmh * Math.pow(entryPower(speedKmh), 1 / c.shape);
    }

    private double entryPower(double speedKmh) {
        return -c.shape * Math.log(speedKmh / c.freeKmh[0]);
    }

    /**
     * The adjoint of the last {@link #advance}, whose arguments it takes: from {@link #byNext}, it fills in the costate
     * and adds to the control's gradient.
     */
    void pullBack(double[] state, double[] control, double stepH, double[] costate, double[] controlGradient) {
        Arrays.fill(costate, 0);
        costate[at.clock()] = byNext[at.clock()];
        // A cell's flow leaves it, and its through share enters the next.
        double byDownstreamInflow = 0;
        for (int i = cells.length - 1; i >= 0; i--) {
            Cell cell = cells[i];
            double byInflow = byNext[at.density(i)] * stepH * cell.perLaneKm;
            double byFlow = byDownstreamInflow * cell.throughShare - byInflow;
            costate[at.density(i)] = byNext[at.density(i)] + byFlow * cell.lanes * cell.drivenKmh;
            cell.byDriven = byFlow * cell.lanes * state[at.density(i)];
            if (cell.ramp > 0) {
                byEntering[cell.ramp] = byInflow;
            }
            byDownstreamInflow = byInflow;
        }
        byEntering[0] = byDownstreamInflow;
        for (int i = 0; i < cells.length; i++) {
            if (next[at.speed(i)] > 0) {
                cells[i].byDriven += byNext[at.speed(i)];
                pullBackAcceleration(i, state, stepH * byNext[at.speed(i)], costate, controlGradient);
            }
        }
        for (int origin = 0; origin < at.origins(); origin++) {
            double byFlow = byEntering[origin] - stepH * byNext[at.queue(origin)];
            if (meterOf[origin] >= 0) {
                controlGradient[meterOf[origin]] += byFlow * Math.min(waitingVph[origin], supplyVph[origin]);
            }
            costate[at.queue(origin)] = byNext[at.queue(origin)];
            if (waitingVph[origin] < supplyVph[origin]) {
                costate[at.queue(origin)] += byFlow * rate(origin, control) / stepH;
            } else {
                pullBackSupply(origin, state, byFlow * rate(origin, control), costate);
            }
        }
        double timeH = state[at.clock()] + stepH / 2;
        for (int i = 0; i < cells.length; i++) {
            caps.pullBackDriven(i, state, timeH, cells[i].drivenKmh, cells[i].byDriven, costate);
        }
    }

    /** Differentiates the four terms in turn, with dV / d rho = -V (rho / rho_c)^a / rho. */
    private void pullBackAcceleration(
            int i, double[] state, double byAcceleration, double[] costate, double[] controlGradient) {
        Cell cell = cells[i];
        double rho = state[at.density(i)];
        double v = cell.drivenKmh;

        double byTarget = byAcceleration * perTauH;
        cell.byDriven -= byTarget;
        if (cell.obeysSign) {
            controlGradient[cell.sign] += byTarget * (1 + corridor.nonCompliance());
        } else if (rho > 0) {
            costate[at.density(i)] -= byTarget * cell.equilibriumKmh * cell.power / rho;
        }

        cell.byDriven += byAcceleration * (upstream(i).drivenKmh - 2 * v) * cell.perKm;
        upstream(i).byDriven += byAcceleration * v * cell.perKm;

        double byAhead = -byAcceleration * cell.anticipationWeight * cell.damping;
        costate[at.density(i)] += byAcceleration * (cell.anticipation + cell.merging) * cell.damping - byAhead;
        if (i < cells.length - 1) {
            costate[at.density(i + 1)] += byAhead;
        } else if (rho <= c.critical[i] && rho >= beyondVpkl) {
            costate[at.density(i)] += byAhead;
        }

        if (cell.ramp > 0) {
            double byProduct = -byAcceleration * c.delta * cell.perLaneKm * cell.damping;
            cell.byDriven += byProduct * rampVph(cell);
            byEntering[cell.ramp] += byProduct * v;
        }
    }

    /** The mainline's supply F = n rho_c s p^(1/a) has dF / ds = F / s (1 - 1 / p), since dp / ds = -a / s. */
    private void pullBackSupply(int origin, double[] state, double bySupply, double[] costate) {
        int cell = cellOf[origin];
        if (origin == 0 && caps.mostVph(0, state) <= supplyVph[0]) {
            caps.pullBackMost(0, state, bySupply, costate);
        } else if (origin == 0 && !c.rampLikeOrigin) {
            double speedKmh = cells[0].drivenKmh;
            if (speedKmh > CRAWL_KMH && speedKmh < criticalKmh) {
                cells[0].byDriven += bySupply * supplyVph[0] / speedKmh * (1 - 1 / entryPower(speedKmh));
            }
        } else if (state[at.density(cell)] > c.critical[cell] && state[at.density(cell)] < c.jam) {
            costate[at.density(cell)] -= bySupply * capacityVph[origin] / (c.jam - c.critical[cell]);
        }
    }
}
