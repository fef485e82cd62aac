package org.ecovsl.metanet;

import java.util.Arrays;
import org.ecovsl.api.Corridor;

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
    private final Corridor corridor;
    private final Constants constants;
    private final MetanetState at;
    private final double[] lanes;
    private final boolean[] hasIncident;

    /** The speed that crosses a cell in one step. */
    private final double[] fastestKmh;

    /** For each boundary, the flow towards it that stated capacities allow. Boundary i lies before cell i. */
    private final double[] statedVph;

    /** For each cell, its density when full, and the flow towards it that each veh/km a lane below that allows. */
    private final double[] fullVpkl;

    private final double[] roomSlope;

    FlowCaps(Corridor corridor, Constants constants, MetanetState at, double maxStepH) {
        this.corridor = corridor;
        this.constants = constants;
        this.at = at;
        lanes = corridor.cells().stream().mapToDouble(Corridor.Cell::lanes).toArray();
        hasIncident = new boolean[at.cells()];
        corridor.incidents().forEach(incident -> hasIncident[incident.cell()] = true);
        fastestKmh = new double[at.cells()];
        fullVpkl = new double[at.cells()];
        roomSlope = new double[at.cells()];
        statedVph = new double[at.cells() + 1];
        Arrays.fill(statedVph, Double.POSITIVE_INFINITY);
        for (int i = 0; i < at.cells(); i++) {
            Corridor.Cell cell = corridor.cells().get(i);
            double throughShare = i == 0 ? 1 : 1 - corridor.cells().get(i - 1).exitShare();
            fastestKmh[i] = cell.road().lengthKm() / maxStepH;
            // At twice the critical density or more, the room of a cell that flows freely exceeds its capacity.
            fullVpkl[i] = Math.max(constants.jam, 2 * constants.critical[i]);
            roomSlope[i] = lanes[i] * constants.freeKmh[i] / throughShare;
            if (cell.statesCapacity()) {
                statedVph[i] = Math.min(statedVph[i], cell.road().capacityVph() / throughShare);
                statedVph[i + 1] = cell.road().capacityVph();
            }
        }
    }

    private double roomVph(int cell, double[] state) {
        return cell == at.cells()
                ? Double.POSITIVE_INFINITY
                : roomSlope[cell] * Math.max(0, fullVpkl[cell] - state[at.density(cell)]);
    }

    /** The most that may flow towards a boundary at any time. Boundary 0 is the mainline's entry. */
    double mostVph(int boundary, double[] state) {
        return Math.min(statedVph[boundary], roomVph(boundary, state));
    }

    /** Adds the derivative of {@link #mostVph} to the costate, given that of the cost by it. */
    void pullBackMost(int boundary, double[] state, double byMost, double[] costate) {
        double roomVph = roomVph(boundary, state);
        if (roomVph > 0 && roomVph < statedVph[boundary]) {
            costate[at.density(boundary)] -= byMost * roomSlope[boundary];
        }
    }

    /** The density beyond the exit; zero where traffic leaves freely. */
    double beyondVpkl(double timeH) {
        return corridor.exitDensityVpk().isEmpty()
                ? 0
                : corridor.exitDensityVpk().orElseThrow().flowVph(timeH) / lanes[at.cells() - 1];
    }

    /** The bounds that depend on the time alone: incidents, and congestion beyond the exit. */
    private double scheduledVph(int cell, double timeH) {
        double mostVph = hasIncident[cell] ? corridor.incidentCapacityVph(cell, timeH) : Double.POSITIVE_INFINITY;
        double rho = cell == at.cells() - 1 ? beyondVpkl(timeH) : 0;
        if (rho <= constants.critical[cell]) {
            return mostVph;
        }
        double exitVph = lanes[cell] * rho * constants.equilibriumKmh(cell, constants.power(cell, rho));
        return Math.min(mostVph, exitVph / (1 - corridor.cells().get(cell).exitShare()));
    }

    /** A cell's driven speed, min(v, L / dt, cap / (n rho)), at the given time. */
    double drivenKmh(int cell, double[] state, double timeH) {
        double speedKmh = Math.min(state[at.speed(cell)], fastestKmh[cell]);
        double densityVpk = lanes[cell] * state[at.density(cell)];
        double capVph = Math.min(mostVph(cell + 1, state), scheduledVph(cell, timeH));
        return densityVpk * speedKmh > capVph ? capVph / densityVpk : speedKmh;
    }

    /**
     * The adjoint of {@link #drivenKmh}, whose result it is given. Under a cap, u = cap / (n rho) has the derivatives
     * -u / rho by the density and 1 / (n rho) by the cap.
     */
    void pullBackDriven(int cell, double[] state, double timeH, double drivenKmh, double byDriven, double[] costate) {
        double speedKmh = state[at.speed(cell)];
        if (drivenKmh >= speedKmh) {
            costate[at.speed(cell)] += byDriven;
        } else if (drivenKmh < fastestKmh[cell]) {
            double byCap = byDriven / (lanes[cell] * state[at.density(cell)]);
            costate[at.density(cell)] -= byCap * lanes[cell] * drivenKmh;
            if (mostVph(cell + 1, state) < scheduledVph(cell, timeH)) {
                pullBackMost(cell + 1, state, byCap, costate);
            }
        }
    }
}
