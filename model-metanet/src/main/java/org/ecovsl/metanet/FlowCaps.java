package org.ecovsl.metanet;

import java.util.Arrays;
import org.ecovsl.api.Corridor;
import org.ecovsl.cells.CellState;

/**
 * The bounds on METANET's flows, which its own equations lack. A cell lets out no more than
 *
 * <ul>
 *   <li>its stated capacity, and that of the next cell, so that the queue stands before a bottleneck;
 *   <li>what an incident leaves;
 *   <li>at the exit, the equilibrium flow of congested traffic beyond it, {@code n rho V(rho)};
 *   <li>the room in the next cell, {@code n vf (full - rho)}, so that no density grows without bound;
 *   <li>the vehicles that it has (the CFL condition).
 * </ul>
 *
 * <p>Where a bound binds, the <em>driven speed</em> is the flow over the density. It takes the place of the state's
 * speed in every equation and every report.
 */
final class FlowCaps {
    /** A flow after its caps, with the branch that it took. It is reused, since a step allocates nothing. */
    static class Capped {
        double vph;
        boolean isCapped;

        /** Whether the least cap is the room in the next cell. */
        boolean byRoom;
    }

    /** The flow out of a cell, and the speed at which it is driven. */
    static final class Outflow extends Capped {
        double drivenKmh;

        /** Whether the state's speed would cross the whole cell in a step, and is cut to L / dt. */
        boolean crossesCell;
    }

    private final Corridor corridor;
    private final Constants constants;
    private final CellState at;
    private final double exitLanes;

    /** Whether a cell has a bound that depends on the time. */
    private final boolean[] hasSchedule;

    /** The speed that crosses a cell in one step. */
    private final double[] fastestKmh;

    /** For each boundary, the flow towards it that stated capacities allow. Boundary i lies before cell i. */
    private final double[] statedVph;

    /** For each cell, its density when full, and the flow towards it that each veh/km below that allows. */
    private final double[] fullVpk;

    private final double[] roomSlope;

    FlowCaps(Corridor corridor, Constants constants, CellState at, double maxStepH) {
        this.corridor = corridor;
        this.constants = constants;
        this.at = at;
        exitLanes = corridor.cells().get(at.cells() - 1).lanes();
        hasSchedule = new boolean[at.cells()];
        corridor.incidents().forEach(incident -> hasSchedule[incident.cell()] = true);
        hasSchedule[at.cells() - 1] |= corridor.exitDensityVpk().isPresent();
        fastestKmh = new double[at.cells()];
        fullVpk = new double[at.cells()];
        roomSlope = new double[at.cells()];
        statedVph = new double[at.cells() + 1];
        Arrays.fill(statedVph, Double.POSITIVE_INFINITY);
        for (int i = 0; i < at.cells(); i++) {
            Corridor.Cell cell = corridor.cells().get(i);
            double throughShare = i == 0 ? 1 : 1 - corridor.cells().get(i - 1).exitShare();
            fastestKmh[i] = cell.road().lengthKm() / maxStepH;
            // At twice the critical density or more, the room of a cell that flows freely exceeds its capacity.
            fullVpk[i] = cell.lanes() * Math.max(constants.jam, 2 * constants.critical[i]);
            roomSlope[i] = constants.freeKmh[i] / throughShare;
            if (cell.statesCapacity()) {
                statedVph[i] = Math.min(statedVph[i], cell.road().capacityVph() / throughShare);
                statedVph[i + 1] = cell.road().capacityVph();
            }
        }
    }

    /** The flow towards a boundary that the room behind it allows. Boundary 0 is the mainline's entry. */
    private double roomVph(int boundary, double[] state) {
        return boundary == at.cells()
                ? Double.POSITIVE_INFINITY
                : roomSlope[boundary] * (fullVpk[boundary] - state[at.density(boundary)]);
    }

    /** The density beyond the exit; zero where traffic leaves freely. */
    double beyondVpkl(double timeH) {
        return corridor.exitDensityVpk().isEmpty()
                ? 0
                : corridor.exitDensityVpk().orElseThrow().flowVph(timeH) / exitLanes;
    }

    /** The bounds that depend on the time alone: incidents, and congestion beyond the exit. */
    private double scheduledVph(int cell, double timeH) {
        double mostVph = corridor.incidentCapacityVph(cell, timeH);
        double rho = cell == at.cells() - 1 ? beyondVpkl(timeH) : 0;
        if (rho <= constants.critical[cell]) {
            return mostVph;
        }
        double exitVph = exitLanes * rho * constants.equilibriumKmh(cell, constants.power(cell, rho));
        return Math.min(mostVph, exitVph / (1 - corridor.cells().get(cell).exitShare()));
    }

    /** Cuts the flow that wants to cross a boundary down to the room behind it, and to a cap that the state leaves alone. */
    private void cap(int boundary, double[] state, double wantedVph, double fixedVph, Capped flow) {
        double roomVph = roomVph(boundary, state);
        flow.byRoom = roomVph > 0 && roomVph < fixedVph;
        double capVph = flow.byRoom ? roomVph : roomVph > 0 ? fixedVph : 0;
        flow.isCapped = wantedVph > capVph;
        flow.vph = flow.isCapped ? capVph : wantedVph;
    }

    /** Caps the flow that the first cell would take from the mainline's origin. */
    void capEntry(double[] state, double supplyVph, Capped flow) {
        cap(0, state, supplyVph, statedVph[0], flow);
    }

    /** The adjoint of a cap that binds. Only the room, vf (full - k) / (1 - exit share), depends on the state. */
    void pullBackCap(int boundary, Capped flow, double byFlow, double[] costate) {
        if (flow.byRoom) {
            costate[at.density(boundary)] -= byFlow * roomSlope[boundary];
        }
    }

    /** Works out a cell's outflow and its driven speed, min(v, L / dt, cap / k), at the given time. */
    void drive(int cell, double[] state, double timeH, Outflow flow) {
        double densityVpk = state[at.density(cell)];
        double ownKmh = state[at.own(MetanetStep.SPEED, cell)];
        flow.crossesCell = ownKmh > fastestKmh[cell];
        double speedKmh = flow.crossesCell ? fastestKmh[cell] : ownKmh;
        double fixedVph = statedVph[cell + 1];
        if (hasSchedule[cell]) {
            fixedVph = Math.min(fixedVph, scheduledVph(cell, timeH));
        }
        cap(cell + 1, state, densityVpk * speedKmh, fixedVph, flow);
        flow.drivenKmh = flow.isCapped ? flow.vph / densityVpk : speedKmh;
    }

    /** The adjoint of {@link #drive}. Under a cap, u = cap / k has the derivatives -u / k by k and 1 / k by the cap. */
    void pullBackDriven(int cell, double[] state, Outflow flow, double byDriven, double[] costate) {
        if (flow.isCapped) {
            double byCap = byDriven / state[at.density(cell)];
            costate[at.density(cell)] -= byCap * flow.drivenKmh;
            pullBackCap(cell + 1, flow, byCap, costate);
        } else if (!flow.crossesCell) {
            costate[at.own(MetanetStep.SPEED, cell)] += byDriven;
        }
    }
}
