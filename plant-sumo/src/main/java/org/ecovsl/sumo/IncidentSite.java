package org.ecovsl.sumo;

import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A cell whose outflow incidents cap. It earns credit at the capacity that is left, and pays one for each vehicle that
 * leaves it. In credit, it does nothing to traffic. In debt, it slows its vehicles until no more leave than it earns.
 * Closed lanes could give only a few shares, and each with whatever capacity SUMO's merging leaves.
 */
final class IncidentSite {
    /** The credit that can be saved lets a platoon pass freely: this much time's worth, or a few vehicles. */
    private static final double MOST_CREDIT_H = 10.0 / 3600;

    private static final double PLATOON_VEH = 3;

    /** A debt of this share of the most credit cuts the speed by a factor of e. With less, the speed jumps about. */
    private static final double DEBT_SCALE = 1.0 / 3;

    /** A flow that misses the capacity by more than this share, and by more than a platoon, is warned of. */
    private static final double TOLERANCE = 0.1;

    /** A queue that stands for less time tells too little of its discharge. */
    private static final int LEAST_QUEUED_S = 120;

    final int cell;

    private final Network network;
    private final Traci.Values present;
    private final Tally whole = new Tally();
    private final Tally queued = new Tally();
    private Set<String> presentBefore = Set.of();

    /** In the current second; infinite without an incident. */
    private double capacityVph = Double.POSITIVE_INFINITY;

    private double creditVeh = Double.POSITIVE_INFINITY;

    /** What should have left the cell in some seconds of its incidents, and what did. */
    private static final class Tally {
        private int seconds;
        private double allowedVeh;
        private int passedVeh;

        void add(double capacityVph, int leftVeh) {
            seconds++;
            allowedVeh += capacityVph * Simulation.STEP_H;
            passedVeh += leftVeh;
        }

        double toleranceVeh() {
            return Math.max(PLATOON_VEH, TOLERANCE * allowedVeh);
        }

        String flows() {
            double hours = seconds * Simulation.STEP_H;
            return String.format(
                    Locale.ROOT,
                    "%.0f veh/h, where its capacity_share leaves %.0f",
                    passedVeh / hours,
                    allowedVeh / hours);
        }
    }

    IncidentSite(Network network, int cell, Traci traci) throws IOException {
        this.network = network;
        this.cell = cell;
        present = traci.subscribe(Traci.EDGE, Network.cell(cell), Traci.VEHICLE_IDS);
    }

    /** Begins a second, and gives the share of the cell's limit at which its vehicles may drive in it. */
    double speedShare(long secondS) {
        capacityVph = network.corridor.incidentCapacityVph(cell, (secondS + 0.5) * Simulation.STEP_H);
        if (capacityVph == 0) {
            creditVeh = 0;
            return 0;
        }
        double mostVeh = Math.max(PLATOON_VEH, capacityVph * MOST_CREDIT_H);
        creditVeh = Math.min(mostVeh, creditVeh + capacityVph * Simulation.STEP_H);
        return Math.exp(Math.min(0, creditVeh) / (DEBT_SCALE * mostVeh));
    }

    /** Ends a second, and pays for the vehicles that have left in it. */
    void read(boolean isQueued) {
        Set<String> now = new HashSet<>(present.ids);
        int leftVeh =
                (int) presentBefore.stream().filter(id -> !now.contains(id)).count();
        presentBefore = now;
        if (Double.isFinite(capacityVph)) {
            creditVeh -= leftVeh;
            whole.add(capacityVph, leftVeh);
            if (isQueued) {
                queued.add(capacityVph, leftVeh);
            }
        }
    }

    /** Says so if the cell let out clearly more than its incidents allow, or clearly less of a queue. */
    Optional<String> warning() {
        double endKm =
                IntStream.rangeClosed(0, cell).mapToDouble(network::lengthM).sum() / 1000;
        String incident = String.format(Locale.ROOT, "In SUMO the incident at km %.2f passed ", endKm);
        if (whole.passedVeh > whole.allowedVeh + whole.toleranceVeh()) {
            return Optional.of(incident + whole.flows() + ": some vehicles pass before it takes hold.");
        }
        if (queued.seconds >= LEAST_QUEUED_S && queued.passedVeh < queued.allowedVeh - queued.toleranceVeh()) {
            return Optional.of(incident + queued.flows()
                    + ", although traffic queued: SUMO's drivers, or another bottleneck, carry less than that.");
        }
        return Optional.empty();
    }
}
