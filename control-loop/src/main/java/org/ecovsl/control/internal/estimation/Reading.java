package org.ecovsl.control.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;

/**
 * One entry of the filter's measurement z.
 *
 * @param place the origin of a demand, or the section of a load or speed
 */
record Reading(Kind kind, int place, double value) {
    /** What was reported: a counter's arrivals, or a station's {@linkplain Stations load} or speed. */
    enum Kind {
        DEMAND,
        LOAD,
        SPEED
    }

    /** Everything in a report that is known. */
    static List<Reading> of(Measurement report, Layout layout, Stations stations) {
        List<Reading> readings = new ArrayList<>();
        for (int origin = 0; origin < layout.origins(); origin++) {
            readings.add(new Reading(Kind.DEMAND, origin, report.demandVph(origin)));
        }
        for (int section = 0; section < layout.sections(); section++) {
            readings.add(new Reading(Kind.LOAD, section, stations.load(report, section)));
            readings.add(new Reading(Kind.SPEED, section, report.speedKmh(section)));
        }
        return readings.stream()
                .filter(reading -> Double.isFinite(reading.value()))
                .toList();
    }
}
