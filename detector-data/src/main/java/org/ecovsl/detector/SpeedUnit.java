package org.ecovsl.detector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Settings;

/** Decides the unit of speeds, from the option, the column's name or the values, in that order. */
final class SpeedUnit {
    static final double KMH_PER_MPH = 1.609344;

    private SpeedUnit() {}

    /** What turns a speed into km/h; NaN if that is not known. */
    static double toKmh(double[] speeds, String name, Settings options, List<String> notes) {
        double[] sorted =
                Arrays.stream(speeds).filter(speed -> speed > 0).sorted().toArray();
        double fast = sorted.length == 0 ? Double.NaN : sorted[(int) (0.95 * (sorted.length - 1))];
        Optional<String> unit = options.find(Options.SPEED_UNIT);
        String reason = unit.isPresent() ? "as given" : "as the name says";
        unit = unit.or(() -> Optional.of("mph").filter(mph -> name.matches("(?i).*(mph|mi/h).*")))
                .or(() -> Optional.of("kmh").filter(kmh -> name.matches("(?i).*(km[/_ ]?[hu]|kph).*")));
        if (unit.isEmpty() && (fast > 88 || (fast > 50 && fast < 76))) {
            unit = Optional.of(fast > 88 ? "kmh" : "mph");
            reason = "since a freeway's free traffic runs at " + Math.round(fast) + " in them";
        }
        notes.add("Speeds in " + name + " are "
                + (unit.isEmpty()
                        ? "of unknown unit, and are left out"
                        : (unit.get().equals("mph") ? "mph, " : "km/h, ") + reason)
                + ".");
        return unit.map(known -> known.equals("mph") ? KMH_PER_MPH : 1).orElse(Double.NaN);
    }
}
