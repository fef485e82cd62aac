package org.ecovsl.detector;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time of day such as 06:15, 6:15 AM or 6 am. It may run on past midnight, as in 25:15. */
final class ClockTime implements TimeForm {
    private static final Pattern WHOLE_HOUR = Pattern.compile("(?i)(\\d\\d?) ?([ap])\\.?m\\.?");

    /** Hours past 24, or SUMO's days before the hours. */
    private static final Pattern RUNNING_ON =
            Pattern.compile("(?:(\\d{1,3}):(?=.*:.*:))?(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?");

    @Override
    public Optional<Stamp> read(String text) {
        Matcher hour = WHOLE_HOUR.matcher(text);
        return Stamp.NO_DATE
                .at(hour.matches() ? hour.group(1) + ":00 " + hour.group(2) + "m" : text)
                .or(() -> runningOn(text));
    }

    private static Optional<Stamp> runningOn(String text) {
        Matcher time = RUNNING_ON.matcher(text);
        return time.matches()
                ? Optional.of(Stamp.NO_DATE.at(Clock.DAY_S * field(time, 1)
                        + Clock.HOUR_S * field(time, 2)
                        + 60 * field(time, 3)
                        + field(time, 4)))
                : Optional.empty();
    }

    private static int field(Matcher time, int group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }

    @Override
    public boolean fits(TimeSample column) {
        // Elsewhere than under a time's name, 6.15 is a number.
        boolean hasPoints = column.isNamedTime()
                && column.isBesideDate()
                && column.mostly(entry -> entry.matches("\\d\\d?\\.[0-5]\\d"))
                && column.entries().stream().noneMatch(entry -> entry.matches("\\d+\\.([6-9]\\d|\\d|\\d{3,})"));
        return column.mostly(
                entry -> (hasPoints || !Numbers.isNumber(entry)) && read(entry).isPresent());
    }

    @Override
    public boolean hasDate() {
        return false;
    }
}
