package org.ecovsl.detector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Decides the unit of speeds, from the option, the column's name or the values, in that order. */
final class SpeedUnit {
    static final double KMH_PER_MPH = 1.609344;

    private SpeedUnit() {}

    /** What turns a speed into km/h; NaN if that is not known. */
    static double toKmh(double[] speeds, String name, Choices options, List<String> notes) {
        double[] sorted =
                Arrays.stream(speeds).filter(speed -> speed > 0).sorted().toArray();
        double fast = sorted.length == 0 ? Double.NaN : sorted[(int) (0.95 * (sorted.length - 1))];
        Optional<String> unit = options.find(Options.SPEED_UNIT);
        String reason = unit.isPresent() ? options.reason(Options.SPEED_UNIT) : "as the name says";
        unit = unit.or(() -> Optional.of("mph").filter(mph -> name.matches("(?i).*(mph|mi/h).*")))
                .or(() -> Optional.of("kmh").filter(kmh -> name.matches("(?i).*(km[/_ ]?[hu]|kph).*")));
        unit = unit.or(() -> Optional.of("mps").filter(mps -> name.matches("(?i).*(m/s|(?<![a-z])m_?p?s(?![a-z])).*")));
        if (unit.isEmpty() && (fast > 88 || (fast > 50 && fast < 76))) {
            unit = Optional.of(fast > 88 ? "kmh" : "mph");
            reason = "since a freeway's free traffic runs at " + Math.round(fast) + " in them";
        }
        notes.add("Speeds in " + name + " are "
                + (unit.isEmpty()
                        ? "of unknown unit, and are left out"
                        : unit.get().replace("kmh", "km/h").replace("mps", "m/s") + ", " + reason)
                + ".");
        return unit.map(known -> known.equals("mph") ? KMH_PER_MPH : known.equals("mps") ? 3.6 : 1)
                .orElse(Double.NaN);
    }
}
