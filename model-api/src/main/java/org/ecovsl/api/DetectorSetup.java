package org.ecovsl.api;

import java.util.List;
import java.util.Optional;

/**
 * Loop detectors. Stations report the mean flow and speed of each control step, and a counter at each origin, beyond
 * the reach of its queue, reports the arrivals.
 *
 * @param relativeSd the standard deviation of each reported value, as a share of it
 * @param delayH how long a report takes; it reaches the first decision after that
 * @param stationsKm where the stations are; without a list every section has one
 * @param outages in any order
 */
public record DetectorSetup(double relativeSd, double delayH, Optional<List<Double>> stationsKm, List<Outage> outages) {
    /** A station in every section, without noise, delay or outage. */
    public static final DetectorSetup PERFECT = new DetectorSetup(0, 0, Optional.empty(), List.of());

    /** Copies the lists. */
    public DetectorSetup {
        stationsKm = stationsKm.map(List::copyOf);
        outages = List.copyOf(outages);
    }

    /** The section that holds a place, given the length of each. A boundary belongs to the section after it. */
    @Internal
    public static int sectionAt(double placeKm, List<Double> sectionsKm) {
        double endKm = 0;
        for (int section = 0; section < sectionsKm.size() - 1; section++) {
            endKm += sectionsKm.get(section);
            if (placeKm < endKm - 1e-9) {
                return section;
            }
        }
        return sectionsKm.size() - 1;
    }

    /**
     * A time in which a detector reports nothing.
     *
     * @param placeKm the station's place; NaN for a counter
     * @param origin the counter's origin; -1 for a station
     * @param fromH its start
     * @param toH its end, which may be infinite
     */
    public record Outage(double placeKm, int origin, double fromH, double toH) {}
}
