package org.ecovsl.sumo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** SUMO's own account of the trips that reached their end, from its trip output. */
final class FinishedTrips {
    private final Vehicles vehicles;
    private int count;
    private double travelS;
    private double insertionDelayS;
    private double timeLossS;

    FinishedTrips(Path tripOutput, Vehicles vehicles) throws IOException {
        this.vehicles = vehicles;
        Xml.forEach(tripOutput, "tripinfo", this::add);
    }

    private void add(Xml.Element trip) {
        count++;
        travelS += trip.number("duration") + trip.number("departDelay") - 3600 * vehicles.feederH(trip.id());
        insertionDelayS += trip.number("departDelay");
        timeLossS += trip.number("timeLoss");
    }

    /** Whether there were trips, but none of them ended. */
    boolean areAllUnfinished() {
        return count == 0 && vehicles.count() > 0;
    }

    /** The means, which are 0 without a finished trip, and the number of vehicles still driving or not yet inserted. */
    Map<String, Double> figures() {
        double perTripMin = 1.0 / 60 / Math.max(1, count);
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("travel_time_min", travelS * perTripMin);
        figures.put("insertion_delay_min", insertionDelayS * perTripMin);
        figures.put("time_loss_min", timeLossS * perTripMin);
        figures.put("unfinished_trips", (double) (vehicles.count() - count));
        return figures;
    }
}
