package org.ecovsl.reproduce.internal;

import java.util.List;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Precision;

/** The versions of the paper's case that are run. */
enum Setup {
    /** As the paper states it. */
    STATED(8400, "demand"),
    /** With the capacity at which a constant 120 km/h gives the printed travel time. Nothing else is fitted. */
    FITTED(7669, "demand"),
    /** As stated, but the controller knows no demand in advance. */
    NO_PROFILE(8400, "none");

    static final List<Setup> CAPACITIES = List.of(STATED, FITTED);

    final int capacityVph;
    private final String profile;

    Setup(int capacityVph, String profile) {
        this.capacityVph = capacityVph;
        this.profile = profile;
    }

    Scenario scenario() {
        return Paper.scenario().with("road.capacity_vph", capacityVph).with("control.forecast.profile", profile);
    }

    /** For the names of files and keys. */
    String key() {
        return capacityVph + (this == NO_PROFILE ? "_no_profile" : "");
    }

    String label() {
        return capacityVph + " veh/h" + (this == NO_PROFILE ? ", no profile" : "");
    }

    /** A column of our values. */
    Column column(Precision precision) {
        return new Column(
                "ours_" + key(), this == NO_PROFILE ? "No profile" : "Ours", capacityVph + " veh/h", precision);
    }
}
