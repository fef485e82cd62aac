package org.ecovsl.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.PlantReport;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.api.TrafficSink;
import org.jspecify.annotations.Nullable;

/** A run's totals of vehicles, hours, kilometres and grams. */
final class Ledger implements TrafficSink {
    private final CostFunction cost;
    private final EmissionModel emissions;
    private final double[] roadGrams;
    // Driving is collected until a section's speed changes, so that a steady speed reads the emission factors once.
    private final double[] pendingH;
    private final double[] pendingSpeedKmh;
    private double vehicles;
    private double queuedH;
    private double drivenH;
    private double drivenKm;
    private double heldKm;

    Ledger(CostFunction cost, Layout layout) {
        this.cost = cost;
        emissions = cost.emissions();
        roadGrams = new double[emissions.pollutants().size()];
        pendingH = new double[layout.sections()];
        pendingSpeedKmh = new double[layout.sections()];
    }

    void reset() {
        Arrays.fill(roadGrams, 0);
        Arrays.fill(pendingH, 0);
        Arrays.fill(pendingSpeedKmh, 0);
        vehicles = 0;
        queuedH = 0;
        drivenH = 0;
        drivenKm = 0;
        heldKm = 0;
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        queuedH += vehicleHours;
    }

    @Override
    public void entered(int origin, double count) {
        vehicles += count;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        if (speedKmh != pendingSpeedKmh[section]) {
            settle(section);
            pendingSpeedKmh[section] = speedKmh;
        }
        pendingH[section] += vehicleHours;
    }

    private void settle(int section) {
        double hours = pendingH[section];
        if (hours == 0) {
            return;
        }
        double speedKmh = pendingSpeedKmh[section];
        double heldKmh = cost.heldSpeedKmh(speedKmh);
        double km = hours * speedKmh;
        // Traffic that crawls or stands emits as a queue does.
        double emittingKm = hours * Math.max(speedKmh, CostFunction.QUEUE_SPEED_KMH);
        for (int pollutant = 0; pollutant < roadGrams.length; pollutant++) {
            roadGrams[pollutant] += emittingKm * emissions.gramsPerKm(pollutant, heldKmh);
        }
        drivenH += hours;
        drivenKm += km;
        heldKm += Math.abs(heldKmh - speedKmh) < 1e-9 ? 0 : km;
        pendingH[section] = 0;
    }

    /**
     * Closes the books.
     *
     * @param journeys the run's trips if the objective is on the journey basis
     */
    Outcome close(
            @Nullable Trips journeys,
            double maxQueueVeh,
            double durationH,
            SolveCounts solves,
            List<String> earlier,
            PlantReport report) {
        for (int section = 0; section < pendingH.length; section++) {
            settle(section);
        }
        double totalH = queuedH + drivenH;
        if (!Double.isFinite(vehicles + totalH + drivenKm)) {
            throw new IllegalStateException("The plant reported a count, time or speed that is not finite.");
        }
        List<String> warnings = new ArrayList<>(earlier);
        warnings.addAll(report.warnings());
        double hours = 0;
        double index = 0;
        if (vehicles > 0) {
            hours = totalH / vehicles;
            index = journeys == null
                    ? runningIndex() + cost.queueIndexPerHour() * queuedH / vehicles
                    : journeys.meanIndex();
            warnIfHeld(warnings, heldKm / drivenKm, "running");
            warnIfHeld(warnings, journeys == null ? 0 : journeys.heldShare(), "journey");
        } else {
            warnings.add("No vehicles arrived, so every mean is reported as zero.");
        }
        return new Outcome(
                vehicles,
                60 * hours,
                index,
                cost.cost(hours, index),
                maxQueueVeh,
                totalH,
                grams(),
                durationH,
                solves,
                warnings,
                report);
    }

    /** The index is linear in the factors, so its mean follows from the grams without reading the factors twice. */
    private double runningIndex() {
        double weightedGrams = 0;
        for (int pollutant = 0; pollutant < roadGrams.length; pollutant++) {
            weightedGrams += cost.share(pollutant) * roadGrams[pollutant];
        }
        return drivenKm > 0 ? weightedGrams / drivenKm : 0;
    }

    private Map<String, Double> grams() {
        double queueKm = queuedH * CostFunction.QUEUE_SPEED_KMH;
        double queueKmh = cost.heldSpeedKmh(CostFunction.QUEUE_SPEED_KMH);
        Map<String, Double> grams = new LinkedHashMap<>();
        for (int pollutant = 0; pollutant < roadGrams.length; pollutant++) {
            grams.put(
                    emissions.pollutants().get(pollutant),
                    roadGrams[pollutant] + queueKm * emissions.gramsPerKm(pollutant, queueKmh));
        }
        return grams;
    }

    private void warnIfHeld(List<String> warnings, double share, String basis) {
        if (share > 0) {
            warnings.add(Text.number(100 * share, 3) + "% of vehicle-km had a " + basis
                    + " speed outside the emission model's range, "
                    + Text.number(emissions.minSpeedKmh()) + " to " + Text.number(emissions.maxSpeedKmh())
                    + " km/h; the factors at the nearest end of the range were used.");
        }
    }
}
