package org.ecovsl.control;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.TrafficSink;

/**
 * Follows the vehicles that enter in each tick, for the figures that need a vehicle's own wait: the journey basis and
 * samples. It passes every report on to the ledger. A vehicle runs at the road's mean speed of the tick in which it
 * entered, which for a point queue is its own.
 */
final class Trips implements TrafficSink {
    private final CostFunction cost;
    private final Ledger ledger;
    private final boolean journeyBasis;
    private final double queueIndexPerHour;
    private final WaitingLine[] lines;
    private final double[] queuedH;
    private final double[] enteredVeh;
    private final double[] sectionH;
    private final double[] sectionKmh;
    private final Tally run = new Tally();
    private final Tally interval = new Tally();
    private double heldVeh;
    private double runningKmh;
    private double indexedKmh = Double.NaN;
    private double index;

    /** Sums over vehicles. */
    static final class Tally {
        double vehicles;
        double hours;
        double index;

        void add(double count, double tripH, double tripIndex) {
            vehicles += count;
            hours += count * tripH;
            index += count * tripIndex;
        }

        void clear() {
            vehicles = 0;
            hours = 0;
            index = 0;
        }
    }

    Trips(CostFunction cost, Layout layout, Ledger ledger) {
        this.cost = cost;
        this.ledger = ledger;
        journeyBasis = cost.objective().speedBasis() == Objective.SpeedBasis.JOURNEY;
        queueIndexPerHour = cost.queueIndexPerHour();
        lines = Stream.generate(WaitingLine::new).limit(layout.origins()).toArray(WaitingLine[]::new);
        queuedH = new double[layout.origins()];
        enteredVeh = new double[layout.origins()];
        sectionH = new double[layout.sections()];
        sectionKmh = new double[layout.sections()];
    }

    /** Begins a run; the speed stands in until the plant reports one. */
    void reset(double speedKmh) {
        clearLines();
        clearTick();
        Arrays.fill(sectionKmh, speedKmh);
        run.clear();
        interval.clear();
        heldVeh = 0;
        runningKmh = speedKmh;
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        ledger.queued(origin, vehicleHours);
        queuedH[origin] += vehicleHours;
    }

    @Override
    public void entered(int origin, double vehicles) {
        ledger.entered(origin, vehicles);
        enteredVeh[origin] += vehicles;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        ledger.drove(section, vehicleHours, speedKmh);
        sectionH[section] += vehicleHours;
        sectionKmh[section] = speedKmh;
    }

    /** Accounts for the tick whose reports have just come in. */
    void endTick(double startH, double stepH, double[] demandVph, double queueVeh) {
        double meanKmh = meanSpeedKmh();
        if (meanKmh > 0) {
            runningKmh = meanKmh;
        }
        double runningH = cost.lengthKm() / runningKmh;
        for (int origin = 0; origin < lines.length; origin++) {
            double count = enteredVeh[origin];
            double waitH = lines[origin].pass(startH, stepH, demandVph[origin] * stepH, count, queuedH[origin]);
            if (count > 0) {
                double speedKmh = basisKmh(waitH, runningH);
                double tripIndex = indexAt(speedKmh) + queueIndexPerHour * waitH;
                run.add(count, waitH + runningH, tripIndex);
                interval.add(count, waitH + runningH, tripIndex);
                heldVeh += cost.heldSpeedKmh(speedKmh) == speedKmh ? 0 : count;
            }
        }
        if (queueVeh <= 0) {
            clearLines();
        }
        clearTick();
    }

    /** The trips since the caller last cleared this tally. */
    Tally interval() {
        return interval;
    }

    /** The trip of one vehicle that leaves the front of the mainline queue now. */
    Tally probe(double timeH) {
        double waitH = lines[0].headWaitH(timeH);
        double runningH = cost.lengthKm() / runningKmh;
        Tally probe = new Tally();
        probe.add(1, waitH + runningH, indexAt(basisKmh(waitH, runningH)) + queueIndexPerHour * waitH);
        return probe;
    }

    double meanIndex() {
        return run.index / run.vehicles;
    }

    /** The share of vehicles whose speed lay outside the emission model's range. */
    double heldShare() {
        return heldVeh / run.vehicles;
    }

    private double basisKmh(double waitH, double runningH) {
        return journeyBasis && waitH > 0 ? cost.lengthKm() / (waitH + runningH) : runningKmh;
    }

    private double indexAt(double speedKmh) {
        if (speedKmh != indexedKmh) {
            indexedKmh = speedKmh;
            index = cost.indexGramsPerKm(speedKmh);
        }
        return index;
    }

    private double meanSpeedKmh() {
        if (sectionH.length == 1) {
            return sectionKmh[0];
        }
        double hours = 0;
        double km = 0;
        for (int section = 0; section < sectionH.length; section++) {
            if (sectionH[section] > 0) {
                hours += sectionH[section];
                km += sectionH[section] * sectionKmh[section];
            }
        }
        return hours > 0 ? km / hours : sectionKmh[0];
    }

    private void clearLines() {
        for (WaitingLine line : lines) {
            line.clear();
        }
    }

    private void clearTick() {
        Arrays.fill(queuedH, 0);
        Arrays.fill(enteredVeh, 0);
        Arrays.fill(sectionH, 0);
    }
}
