package org.ecovsl.balwr;

import static org.ecovsl.cells.CorridorModel.EMPTY;

import org.ecovsl.cells.CellState;
import org.ecovsl.cells.Offers;

/**
 * The equations of {@link BaLwrCells} and their adjoint; one thread's work space. A cell's state is its density k, the
 * speed r of the wave that released its vehicles, and the speed a that they can have reached. With the functions of
 * {@link CellDiagram}:
 *
 * <pre>
 * allowed   = min(limit, Q / k - r, V(k))                   what the sign and the spacing allow
 * speed     = min(allowed, a)
 * release   = max(r, r_eq(speed))                           slowing down raises r
 * front     = min(limit, a + FRONT_LEAD (a - speed))        the speed at the cell's downstream end
 * sending   = min(k front, line(limit, release))
 * entry     = allowed, but at a merge min(allowed, m)
 * receiving = line(entry, max(the arriving release, r_eq(entry)))
 *
 * remembered = release - dt / T max(0, Q / k - release - speed)        not below 0
 * r' = remembered + newcomers (the arriving remembered - remembered)
 * a' = speed + newcomers (the arriving speed - speed) + stretch A0 dt
 * </pre>
 *
 * <p>The line q + r k = Q and r_eq are the paper's Theorem 1. Carrying r and a with the vehicles, the front and
 * forgetting are this project's way to put that theorem on a grid.
 *
 * <p>Here newcomers is the share of the cell's vehicles that came in during the step. They arrive with the values of
 * the cell before, or those of a {@link Merge}, or from the origin at the free speed with r = 0. The stretch is 1
 * except where a cell is shorter than the one before it.
 *
 * <p>A name that starts with {@code by} is the derivative of the cost by that quantity. The adjoint takes the equations
 * from the last to the first, and gives the derivative of each min or max to the term that won.
 */
final class Platoons implements Offers {
    /** The numbers of r and a among the state's own quantities. */
    static final int RELEASE = 0;

    static final int REACH = 1;

    /**
     * T: in this time, each km/h of spare room takes 1 km/h off r. The paper has no such time, as its road ends with the
     * wave. This one is a modelling choice, and is not fitted to data.
     */
    private static final double FORGETTING_H = 30.0 / 3600;

    /**
     * Where spacing holds vehicles back and not their engines, those at the cell's front are ahead of its mean. Without
     * this weight on the unused speed, the grid would slow the release wave. The unused speed is what one step gains, so
     * its effect vanishes as the grid is refined.
     *
     * <p>The value is numerical, and neither derived nor from the paper. With none, a jam discharges about 4% less than
     * Theorem 1 says at low accelerations. With this one, the theorem's three discharge flows are met within 1%.
     */
    private static final double FRONT_LEAD = 10;

    /**
     * What the threads share.
     *
     * @param at the places in the state
     * @param diagrams of each cell
     * @param merges from upstream
     * @param accelerationKmh2 A0
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost loops.
    record Setup(CellState at, CellDiagram[] diagrams, Merge[] merges, double accelerationKmh2) {}

    /** The term that gives the allowed speed. */
    private enum Allowed {
        LIMIT,
        LINE,
        DIAGRAM,
        STANDSTILL
    }

    /** The values of one cell in the present step, with speeds in km/h, and the derivatives by them. */
    private static final class Platoon {
        final CellDiagram diagram;
        boolean behindMerge;

        /** The rate at which a grows. */
        double gainKmh2;

        double spacingKm;
        Allowed allowedBy = Allowed.LIMIT;
        double allowed;
        double speed;
        double release;
        double front;
        double entry;
        double entryRelease;
        double spare;
        double remembered;
        double newcomers;

        /** One over the number of vehicles that the newcomers are a share of; zero if there are none. */
        double perVehicle;

        double arrivingSpeed;
        double arrivingRelease;
        double arrivingRemembered;

        /** Which term won in speed, release, front, sending, entry and receiving. */
        boolean accelerates;

        boolean keepsRelease;
        boolean frontBelowLimit;
        boolean sendsAlongLine;
        boolean entersAtMergingSpeed;
        boolean entersOnArrivingLine;

        double bySpeed;
        double byRelease;
        double byArrivingSpeed;
        double byArrivingRelease;

        Platoon(CellDiagram diagram) {
            this.diagram = diagram;
        }
    }

    private final Setup setup;
    private final CellState at;
    private final double[] state;
    private final double[] limitKmh;
    private final Platoon[] platoons;

    Platoons(Setup setup, double[] state, double[] limitKmh) {
        this.setup = setup;
        this.state = state;
        this.limitKmh = limitKmh;
        at = setup.at();
        platoons = new Platoon[at.cells()];
        for (int i = 0; i < platoons.length; i++) {
            platoons[i] = new Platoon(setup.diagrams()[i]);
        }
        for (Merge merge : setup.merges()) {
            platoons[merge.cell].behindMerge = true;
        }
        platoons[0].arrivingSpeed = platoons[0].diagram.freeSpeedKmh();
        for (int i = 0; i < platoons.length; i++) {
            platoons[i].gainKmh2 = setup.accelerationKmh2() * stretch(i);
        }
    }

    /**
     * A queue's cell is uniform up to its front, so the speed that its vehicles gain along it appears only in the next
     * cell. If that is shorter, it must gain as much faster, or the change of length would act as a bottleneck.
     */
    private double stretch(int i) {
        return follows(i) ? Math.max(1, platoons[i - 1].diagram.lengthKm() / platoons[i].diagram.lengthKm()) : 1;
    }

    /** Whether a cell's vehicles arrive with the values of the cell before it. */
    private boolean follows(int i) {
        return i > 0 && !platoons[i].behindMerge;
    }

    /** Unlike {@link Math#min} these spend no time on NaN and on the sign of zero. */
    private static double min(double a, double b) {
        return a < b ? a : b;
    }

    private static double max(double a, double b) {
        return a > b ? a : b;
    }

    @Override
    public void fill(double[] sendingVph, double[] receivingVph) {
        for (Merge merge : setup.merges()) {
            double approachKmh = merge.approach(state, limitKmh).speedKmh();
            platoons[merge.cell].arrivingSpeed = merge.mergingKmh(approachKmh);
            platoons[merge.cell].arrivingRelease = merge.releaseKmh(approachKmh);
        }
        for (int i = 0; i < platoons.length; i++) {
            Platoon p = platoons[i];
            if (follows(i)) {
                p.arrivingSpeed = platoons[i - 1].speed;
                p.arrivingRelease = platoons[i - 1].release;
            }
            findSpeeds(i, p);
            sendingVph[i] = sendingVph(i, p);
            receivingVph[i] = receivingVph(p);
        }
    }

    private static double receivingVph(Platoon p) {
        p.entersAtMergingSpeed = p.behindMerge && p.arrivingSpeed < p.allowed;
        p.entry = p.entersAtMergingSpeed ? p.arrivingSpeed : p.allowed;
        double equilibriumRelease = p.diagram.releaseKmh(p.entry);
        p.entersOnArrivingLine = p.arrivingRelease >= equilibriumRelease;
        p.entryRelease = max(p.arrivingRelease, equilibriumRelease);
        return p.diagram.lineVph(p.entry, p.entryRelease);
    }

    private void findSpeeds(int i, Platoon p) {
        double r = state[at.own(RELEASE, i)];
        p.spacingKm = 1 / max(state[at.density(i)], EMPTY);
        double lineKmh = p.diagram.capacityVph() * p.spacingKm - r;
        double congestedKmh = p.diagram.congestedKmh(p.spacingKm);
        double roomKmh = min(lineKmh, congestedKmh);
        Allowed allowedBy;
        if (limitKmh[i] <= roomKmh) {
            allowedBy = Allowed.LIMIT;
        } else if (roomKmh < 0) {
            allowedBy = Allowed.STANDSTILL;
        } else {
            allowedBy = lineKmh < congestedKmh ? Allowed.LINE : Allowed.DIAGRAM;
        }
        if (p.allowedBy != allowedBy) {
            // Storing a reference costs more than comparing it, and the term seldom changes.
            p.allowedBy = allowedBy;
        }
        p.allowed = max(0, min(limitKmh[i], roomKmh));
        double a = state[at.own(REACH, i)];
        p.accelerates = a < p.allowed;
        p.speed = min(p.allowed, a);
        double equilibriumRelease = p.diagram.releaseKmh(p.speed);
        p.keepsRelease = r > equilibriumRelease;
        p.release = max(r, equilibriumRelease);
    }

    private double sendingVph(int i, Platoon p) {
        double a = state[at.own(REACH, i)];
        double leadingKmh = a + FRONT_LEAD * (a - p.speed);
        p.frontBelowLimit = leadingKmh < limitKmh[i];
        p.front = min(limitKmh[i], leadingKmh);
        double frontVph = state[at.density(i)] * p.front;
        // frontVph >= line(limit, release), without the division.
        p.sendsAlongLine = frontVph * (limitKmh[i] + p.release) >= p.diagram.capacityVph() * limitKmh[i];
        return p.sendsAlongLine ? p.diagram.lineVph(limitKmh[i], p.release) : frontVph;
    }

    @Override
    public double speedKmh(int cell) {
        return platoons[cell].speed;
    }

    /** Works out what a cell's vehicles remember of r, and how many of them are new. The cell before it comes first. */
    private void mix(int i, double inVph, double outVph, double stepH, double forgottenShare) {
        Platoon p = platoons[i];
        p.spare = p.diagram.capacityVph() * p.spacingKm - p.release - p.speed;
        p.remembered = max(0, p.release - forgottenShare * max(0, p.spare));
        p.arrivingRemembered = follows(i) ? platoons[i - 1].remembered : p.arrivingRelease;
        double vehicles = state[at.density(i)] * p.diagram.lengthKm() + stepH * (inVph - outVph);
        p.perVehicle = vehicles > EMPTY ? 1 / vehicles : 0;
        p.newcomers = vehicles > EMPTY ? min(1, stepH * inVph * p.perVehicle) : 1;
    }

    @Override
    public void carry(double[] inVph, double[] outVph, double stepH, double[] next) {
        double forgottenShare = stepH / FORGETTING_H;
        for (int i = 0; i < platoons.length; i++) {
            mix(i, inVph[i], outVph[i], stepH, forgottenShare);
            Platoon p = platoons[i];
            next[at.own(RELEASE, i)] = p.remembered + p.newcomers * (p.arrivingRemembered - p.remembered);
            next[at.own(REACH, i)] = p.speed + p.newcomers * (p.arrivingSpeed - p.speed) + p.gainKmh2 * stepH;
        }
    }

    /**
     * Both r' and a' have the form x + newcomers (arriving - x), whose derivatives are 1 - newcomers by x, newcomers by
     * the arriving value, and their difference by newcomers. The spare room Q / k - release - speed has the derivatives
     * -Q / k², -1 and -1, and takes dt / T of itself off what is remembered.
     *
     * <p>With N = k L + dt (in - out) vehicles, newcomers = dt in / N. Its derivatives are dt (1 - newcomers) / N by in,
     * dt newcomers / N by out, and -L newcomers / N by k.
     */
    @Override
    public void pullBackCarry(
            double[] inVph, double[] outVph, double stepH, double[] costate, double[] byIn, double[] byOut) {
        double forgottenShare = stepH / FORGETTING_H;
        for (int i = 0; i < platoons.length; i++) {
            mix(i, inVph[i], outVph[i], stepH, forgottenShare);
        }
        double byPassedOn = 0;
        for (int i = platoons.length - 1; i >= 0; i--) {
            Platoon p = platoons[i];
            double byNextRelease = costate[at.own(RELEASE, i)];
            double byNextReach = costate[at.own(REACH, i)];
            double byNewcomers =
                    byNextRelease * (p.arrivingRemembered - p.remembered) + byNextReach * (p.arrivingSpeed - p.speed);
            double byVehicles = -byNewcomers * p.newcomers * p.perVehicle;
            byIn[i] += stepH * (byNewcomers * p.perVehicle + byVehicles);
            byOut[i] -= stepH * byVehicles;

            double byRemembered = p.remembered > 0 ? byPassedOn + (1 - p.newcomers) * byNextRelease : 0;
            // Vehicles on their line have no spare room but for rounding, and forget nothing.
            double bySpare = p.spare > EMPTY ? -byRemembered * forgottenShare : 0;
            p.byRelease = byRemembered - bySpare;
            p.bySpeed = (1 - p.newcomers) * byNextReach - bySpare;
            costate[at.density(i)] +=
                    byVehicles * p.diagram.lengthKm() - bySpare * p.diagram.capacityVph() * p.spacingKm * p.spacingKm;

            double byArrivingRemembered = p.newcomers * byNextRelease;
            byPassedOn = follows(i) ? byArrivingRemembered : 0;
            p.byArrivingRelease = follows(i) ? 0 : byArrivingRemembered;
            p.byArrivingSpeed = p.newcomers * byNextReach;
            costate[at.own(RELEASE, i)] = 0;
            costate[at.own(REACH, i)] = 0;
        }
    }

    @Override
    public void pullBack(double[] bySending, double[] byReceiving, double[] costate, double[] byLimit) {
        for (int i = platoons.length - 1; i >= 0; i--) {
            Platoon p = platoons[i];
            double byAllowed = byReceiving[i] == 0 ? 0 : pullBackReceiving(p, byReceiving[i]);
            if (bySending[i] != 0) {
                pullBackSending(i, p, bySending[i], costate, byLimit);
            }
            pullBackSpeeds(i, p, byAllowed, costate, byLimit);
            if (follows(i)) {
                platoons[i - 1].bySpeed += p.byArrivingSpeed;
                platoons[i - 1].byRelease += p.byArrivingRelease;
            }
        }
        for (Merge merge : setup.merges()) {
            Platoon p = platoons[merge.cell];
            merge.pullBack(state, limitKmh, p.byArrivingSpeed, p.byArrivingRelease, costate, byLimit);
        }
    }

    /**
     * The flow Q v / (v + r) has the derivatives Q r / (v + r)² by v and -Q v / (v + r)² by r; here v is the entry speed,
     * and r the arriving one or r_eq(v).
     *
     * @return the derivative by the allowed speed
     */
    private static double pullBackReceiving(Platoon p, double byReceiving) {
        double byLine = byReceiving * p.diagram.lineSlope(p.entry, p.entryRelease);
        double byEntry = byLine * p.entryRelease;
        double byEntryRelease = -byLine * p.entry;
        if (p.entersOnArrivingLine) {
            p.byArrivingRelease += byEntryRelease;
        } else {
            byEntry -= byEntryRelease * p.diagram.releaseSlope();
        }
        if (p.entersAtMergingSpeed) {
            p.byArrivingSpeed += byEntry;
            return 0;
        }
        return byEntry;
    }

    /**
     * Along the line, the derivatives are those of {@link #pullBackReceiving} with v the limit. Otherwise sending is
     * k front, and below the limit d front = (1 + FRONT_LEAD) da - FRONT_LEAD d speed.
     */
    private void pullBackSending(int i, Platoon p, double bySending, double[] costate, double[] byLimit) {
        if (p.sendsAlongLine) {
            double byLine = bySending * p.diagram.lineSlope(limitKmh[i], p.release);
            byLimit[i] += byLine * p.release;
            p.byRelease -= byLine * limitKmh[i];
            return;
        }
        costate[at.density(i)] += bySending * p.front;
        double byFront = bySending * state[at.density(i)];
        if (p.frontBelowLimit) {
            costate[at.own(REACH, i)] += (1 + FRONT_LEAD) * byFront;
            p.bySpeed -= FRONT_LEAD * byFront;
        } else {
            byLimit[i] += byFront;
        }
    }

    /**
     * The adjoint of {@link #findSpeeds}, given what the receiving flow adds to the derivative by the allowed speed. On
     * the line, d allowed = -Q / k² dk - dr; on the diagram it is V'(k) dk; at a standstill it is zero.
     */
    private void pullBackSpeeds(int i, Platoon p, double byAllowedEntry, double[] costate, double[] byLimit) {
        if (p.keepsRelease) {
            costate[at.own(RELEASE, i)] += p.byRelease;
        } else {
            p.bySpeed -= p.byRelease * p.diagram.releaseSlope();
        }
        double byAllowed = byAllowedEntry;
        if (p.accelerates) {
            costate[at.own(REACH, i)] += p.bySpeed;
        } else {
            byAllowed += p.bySpeed;
        }
        if (p.allowedBy == Allowed.LIMIT) {
            byLimit[i] += byAllowed;
        } else if (p.allowedBy == Allowed.LINE) {
            costate[at.density(i)] -= byAllowed * p.diagram.capacityVph() * p.spacingKm * p.spacingKm;
            costate[at.own(RELEASE, i)] -= byAllowed;
        } else if (p.allowedBy == Allowed.DIAGRAM) {
            costate[at.density(i)] += byAllowed * p.diagram.congestedSlope(p.spacingKm);
        }
    }
}
