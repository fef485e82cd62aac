package org.ecovsl.detector;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A local date and time as written, before it is known whether the day or the month comes first. */
record Stamp(int year, int first, int second, LocalTime time, boolean ambiguous) {
    private static final Pattern FORM = Pattern.compile("(\\d{4}|\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{1,2})"
            + "(?:T|,?\\h+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.0+)?)?\\h*(?:([AaPp])[Mm])?(?:Z|[-+]\\d\\d:?\\d\\d)?");

    /** Reads a date with a four-digit year and a time. A zone offset is ignored: times are the clock's. */
    static Optional<Stamp> parse(String text) {
        Matcher match = FORM.matcher(text);
        if (!match.matches()
                || (match.group(1).length() == 4) == (match.group(4).length() == 4)) {
            return Optional.empty();
        }
        int hour = number(match, 5);
        if (match.group(8) != null && hour <= 12) {
            hour = hour % 12 + (match.group(8).equalsIgnoreCase("p") ? 12 : 0);
        }
        if (hour > 23 || number(match, 6) > 59 || number(match, 7) > 59) {
            return Optional.empty();
        }
        LocalTime time = LocalTime.of(hour, number(match, 6), number(match, 7));
        return Optional.of(
                match.group(1).length() == 4
                        ? new Stamp(number(match, 1), number(match, 3), number(match, 4), time, false)
                        : new Stamp(number(match, 4), number(match, 1), number(match, 3), time, true));
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }

    /** The time under one order of day and month, or nothing if there is no such date. */
    Optional<LocalDateTime> read(boolean dayFirst) {
        boolean swap = ambiguous && dayFirst;
        try {
            return Optional.of(LocalDate.of(year, swap ? second : first, swap ? first : second)
                    .atTime(time));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
