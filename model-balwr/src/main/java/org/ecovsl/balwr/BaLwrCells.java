package org.ecovsl.balwr;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Settings;
import org.ecovsl.lwr.CellModel;

/**
 * BA-LWR on a corridor. By Theorem 1, vehicles that accelerate out of a queue stay on the line {@code q + r k = Q},
 * where r is the speed of the wave that released them. So each cell keeps two things that travel with its vehicles: that
 * r, and the speed a that they can have reached. Their speed is {@code min(limit, a, Q / k - r, V(k))}. The capacity drop
 * follows: a queue sends {@code Q v / (v + r)}. Vehicles forget r once they have more room than their line needs.
 */
public final class BaLwrCells extends CellModel {
    /** Each km/h of spare room takes 1 km/h off r in this time. */
    private static final double FORGETTING_H = 30.0 / 3600;

    /**
     * Where spacing holds vehicles back and not their engines, those at the cell's front are ahead of its mean. Without
     * this weight on the unused speed, the grid would slow the release wave.
     */
    private static final double FRONT_LEAD = 10;

    private final Corridor corridor;
    private final double accelerationKmh2;
    private final int cells;
    private final int reach;

    /** Models the given corridor, reading {@link BaLwrModel#MAX_ACCELERATION}. */
    @Inject
    public BaLwrCells(Corridor corridor, Settings settings) {
        super(corridor);
        this.corridor = corridor;
        accelerationKmh2 = settings.get(BaLwrModel.MAX_ACCELERATION) * Units.KMH2_PER_MPS2;
        cells = roads.length;
        reach = own + cells;
    }

    @Override
    public double[] initialState(double[] control) {
        double[] state = Arrays.copyOf(super.initialState(control), reach + cells);
        double[] limitKmh = limits(control);
        for (int i = 0; i < cells; i++) {
            double givenKmh = corridor.cells().get(i).initialSpeedKmh();
            state[reach + i] = Double.isNaN(givenKmh) ? limitKmh[i] : givenKmh;
        }
        return state;
    }

    /** Takes r from the line through each cell's density and speed, as far as a queue here or upstream explains it. */
    @Override
    public void restore(Measurement measurement, double[] state) {
        super.restore(measurement, state);
        double[] limitKmh = shownLimits(measurement);
        double upstream = 0;
        for (int i = 0; i < cells; i++) {
            double speedKmh = Math.min(measurement.speedKmh(i), limitKmh[i]);
            if (speedKmh >= 0) {
                double onLine = roads[i].capacityVph() / Math.max(state[density + i], EMPTY) - speedKmh;
                upstream = speedKmh < limitKmh[i]
                        ? Math.max(releaseKmh(i, speedKmh), Math.min(onLine, upstream))
                        : releaseKmh(i, speedKmh);
                state[own + i] = upstream;
                state[reach + i] = speedKmh
                        + (onLine < upstream + 1e-6 || speedKmh == limitKmh[i] ? accelerationKmh2 * maxStepH() : 0);
            }
        }
    }

    private double releaseSlope(int cell) {
        return roads[cell].waveSpeedKmh() / (roads[cell].freeSpeedKmh() + roads[cell].waveSpeedKmh());
    }

    /** The speed of the wave that releases equilibrium traffic. */
    private double releaseKmh(int cell, double speedKmh) {
        return releaseSlope(cell) * (roads[cell].freeSpeedKmh() - speedKmh);
    }

    @Override
    protected Offers offers(double[] state, double[] limitKmh) {
        return new Platoons(state, limitKmh);
    }

    /** The vehicles of each cell. */
    private final class Platoons implements Offers {
        private final double[] state;
        private final double[] limit;

        /** The speed that the spacing and the limit allow, the speed, and r at that speed. */
        private final double[] allowed = new double[cells];

        private final double[] speed = new double[cells];
        private final double[] release = new double[cells];

        /** The derivatives of all later cost by the last two. */
        private final double[] bySpeed = new double[cells];

        private final double[] byRelease = new double[cells];

        Platoons(double[] state, double[] limit) {
            this.state = state;
            this.limit = limit;
            for (int i = 0; i < cells; i++) {
                allowed[i] = Math.max(0, Math.min(limit[i], Math.min(lineKmh(i), equilibriumKmh(i))));
                speed[i] = Math.min(allowed[i], state[reach + i]);
                release[i] = Math.max(state[own + i], releaseKmh(i, speed[i]));
            }
        }

        private double spacingKm(int i) {
            return 1 / Math.max(state[density + i], EMPTY);
        }

        private double lineKmh(int i) {
            return roads[i].capacityVph() * spacingKm(i) - state[own + i];
        }

        private double equilibriumKmh(int i) {
            return roads[i].waveSpeedKmh() * (roads[i].jamDensityVpk() * spacingKm(i) - 1);
        }

        private double lineVph(int i, double speedKmh, double releaseKmh) {
            return roads[i].capacityVph() * speedKmh / (speedKmh + releaseKmh);
        }

        private double frontKmh(int i) {
            return Math.min(limit[i], state[reach + i] + FRONT_LEAD * (state[reach + i] - speed[i]));
        }

        private double arrivingRelease(int i) {
            return Math.max(i == 0 ? 0 : release[i - 1], releaseKmh(i, allowed[i]));
        }

        @Override
        public void fill(double[] sendingVph, double[] receivingVph) {
            for (int i = 0; i < cells; i++) {
                sendingVph[i] = Math.min(state[density + i] * frontKmh(i), lineVph(i, limit[i], release[i]));
                receivingVph[i] = lineVph(i, allowed[i], arrivingRelease(i));
            }
        }

        @Override
        public double speedKmh(int cell) {
            return speed[cell];
        }

        private double spareKmh(int i) {
            return roads[i].capacityVph() * spacingKm(i) - release[i] - speed[i];
        }

        private double remembered(int i, double stepH) {
            return i < 0 ? 0 : Math.max(0, release[i] - stepH / FORGETTING_H * Math.max(0, spareKmh(i)));
        }

        private double presentVeh(int i, double[] inVph, double[] outVph, double stepH) {
            return state[density + i] * roads[i].lengthKm() + stepH * (inVph[i] - outVph[i]);
        }

        @Override
        public void carry(double[] inVph, double[] outVph, double stepH) {
            double upstream = 0;
            for (int i = 0; i < cells; i++) {
                double present = presentVeh(i, inVph, outVph, stepH);
                double newcomers = present > EMPTY ? Math.min(1, stepH * inVph[i] / present) : 1;
                double here = remembered(i, stepH);
                state[own + i] = here + newcomers * (upstream - here);
                state[reach + i] = speed[i]
                        + newcomers * ((i == 0 ? roads[0].freeSpeedKmh() : speed[i - 1]) - speed[i])
                        + accelerationKmh2 * stepH;
                upstream = here;
            }
        }

        @Override
        public void pullBackCarry(
                double[] inVph, double[] outVph, double stepH, double[] costate, double[] byIn, double[] byOut) {
            double fromDownstream = 0;
            for (int i = cells - 1; i >= 0; i--) {
                double present = presentVeh(i, inVph, outVph, stepH);
                double newcomers = present > EMPTY ? Math.min(1, stepH * inVph[i] / present) : 1;
                double here = remembered(i, stepH);
                if (present > EMPTY) {
                    double byShare = (costate[own + i] * (remembered(i - 1, stepH) - here)
                                    + costate[reach + i]
                                            * ((i == 0 ? roads[0].freeSpeedKmh() : speed[i - 1]) - speed[i]))
                            / present;
                    byIn[i] += byShare * stepH * (1 - newcomers);
                    byOut[i] += byShare * stepH * newcomers;
                    costate[density + i] -= byShare * newcomers * roads[i].lengthKm();
                }
                bySpeed[i] += (1 - newcomers) * costate[reach + i];
                bySpeed[Math.max(0, i - 1)] += i == 0 ? 0 : newcomers * costate[reach + i];
                double byHere = here > 0 ? fromDownstream + (1 - newcomers) * costate[own + i] : 0;
                double bySpare = spareKmh(i) > EMPTY ? -byHere * stepH / FORGETTING_H : 0;
                byRelease[i] += byHere - bySpare;
                bySpeed[i] -= bySpare;
                costate[density + i] -= bySpare * roads[i].capacityVph() * spacingKm(i) * spacingKm(i);
                fromDownstream = newcomers * costate[own + i];
                costate[own + i] = 0;
                costate[reach + i] = 0;
            }
        }

        @Override
        public void pullBack(double[] bySending, double[] byReceiving, double[] costate, double[] byLimit) {
            for (int i = cells - 1; i >= 0; i--) {
                double capacityVph = roads[i].capacityVph();
                double arriving = arrivingRelease(i);
                double byLine = byReceiving[i] * capacityVph / ((allowed[i] + arriving) * (allowed[i] + arriving));
                double byAllowed = byLine * arriving;
                if (i > 0 && release[i - 1] >= arriving) {
                    byRelease[i - 1] -= byLine * allowed[i];
                } else {
                    byAllowed += byLine * allowed[i] * releaseSlope(i);
                }
                double eager = frontKmh(i);
                if (state[density + i] * eager < lineVph(i, limit[i], release[i])) {
                    costate[density + i] += bySending[i] * eager;
                    byLimit[i] += eager == limit[i] ? bySending[i] * state[density + i] : 0;
                    double byFront = eager == limit[i] ? 0 : bySending[i] * state[density + i];
                    costate[reach + i] += (1 + FRONT_LEAD) * byFront;
                    bySpeed[i] -= FRONT_LEAD * byFront;
                } else {
                    byLine = bySending[i] * capacityVph / ((limit[i] + release[i]) * (limit[i] + release[i]));
                    byLimit[i] += byLine * release[i];
                    byRelease[i] -= byLine * limit[i];
                }
                boolean kept = release[i] > releaseKmh(i, speed[i]);
                costate[own + i] += kept ? byRelease[i] : 0;
                bySpeed[i] -= kept ? 0 : byRelease[i] * releaseSlope(i);
                costate[reach + i] += speed[i] < allowed[i] ? bySpeed[i] : 0;
                byAllowed += speed[i] < allowed[i] ? 0 : bySpeed[i];
                double squared = spacingKm(i) * spacingKm(i);
                if (allowed[i] == limit[i]) {
                    byLimit[i] += byAllowed;
                } else if (lineKmh(i) < equilibriumKmh(i)) {
                    costate[density + i] -= byAllowed * capacityVph * squared;
                    costate[own + i] -= byAllowed;
                } else {
                    costate[density + i] -= byAllowed * roads[i].waveSpeedKmh() * roads[i].jamDensityVpk() * squared;
                }
            }
        }
    }
}
