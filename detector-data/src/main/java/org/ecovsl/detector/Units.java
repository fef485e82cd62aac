package org.ecovsl.detector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;

/** Decides the units of flows and speeds, from the option, the column's name or the values, in that order. */
final class Units {
    static final double KMH_PER_MPH = 1.609344;

    /** Seven full lanes, and twelve. Counts that imply more than the first may be rates, and more than the second are. */
    private static final double WIDE_ROAD_VPH = 16_000;

    private static final double PLAUSIBLE_VPH = 30_000;
    private static final Pattern PER_HOUR =
            Pattern.compile("(?i)vph|hourly|(/|per|veh|kfz)[ _]*(h|hr|hour|uur|u|std)(?![a-z])");
    private static final Pattern PER_MINUTES = Pattern.compile("(?i)(?:/|per)[ _]*(\\d{0,4})[ _-]*min");

    private Units() {}

    /** What turns a value of the flow column into veh/h. */
    static double flowFactor(double[] values, long intervalS, String name, Settings options, List<String> notes) {
        double asCount = 3600.0 / intervalS;
        double[] sorted =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        double busyVph = sorted.length == 0 ? 0 : asCount * sorted[(int) (0.9 * (sorted.length - 1))];
        Optional<String> given = options.find(Options.FLOW_UNIT);
        Matcher minutes = PER_MINUTES.matcher(name);
        boolean isRate = false;
        String reason = "as the name says";
        if (given.isPresent()) {
            isRate = given.get().equals("vph");
            reason = "as given";
        } else if (PER_HOUR.matcher(name).find()) {
            isRate = true;
        } else if (minutes.find()) {
            if (intervalS != 60 * (minutes.group(1).isEmpty() ? 1 : Long.parseLong(minutes.group(1)))) {
                throw new InputException("flow_unit: is missing, and " + name + " does not fit rows that are "
                        + intervalS + " s apart. Restore the missing rows, or give count or vph.");
            }
        } else if (asCount >= 2
                && Arrays.stream(sorted).distinct().count() >= 12
                && Arrays.stream(sorted).allMatch(value -> value % asCount == 0)) {
            isRate = true;
            reason = "since all are multiples of " + Math.round(asCount);
        } else if (asCount > 1 && busyVph > PLAUSIBLE_VPH) {
            isRate = true;
            reason = "since no road carries so many in an interval";
        } else if (asCount > 1 && busyVph > WIDE_ROAD_VPH) {
            throw new InputException("flow_unit: is missing, and " + name + " may be counts on a very wide road ("
                    + Math.round(busyVph) + " veh/h) or hourly rates. Give count or vph.");
        } else {
            reason = intervalS == 3600 ? "which in an hour is also veh/h" : "since nothing says otherwise";
        }
        notes.add("Values in " + name + " are " + (isRate ? "veh/h" : "counts") + ", " + reason + ".");
        double factor = isRate ? 1 : asCount;
        if (given.isEmpty() && sorted.length > 0 && factor * sorted[sorted.length - 1] > PLAUSIBLE_VPH) {
            throw new InputException(
                    "missing: may be needed, since " + name + " has the value " + Math.round(sorted[sorted.length - 1])
                            + ", which is " + Math.round(factor * sorted[sorted.length - 1])
                            + " veh/h. Give it as 'missing' if it is a code, or give flow_unit to accept it.");
        }
        return factor;
    }

    /** What turns a speed into km/h; NaN if that is not known. */
    static double speedFactor(double[] speeds, String name, Settings options, List<String> notes) {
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
