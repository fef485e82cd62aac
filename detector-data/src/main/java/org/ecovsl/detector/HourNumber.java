package org.ecovsl.detector;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The number of an hour, from 0 or from 1; with a column of minutes, the two joined by a colon. */
final class HourNumber implements TimeForm {
    private static final Pattern NAME =
            Pattern.compile("(?i)(?<![a-z/])(hour|hr|hh|stunde|uur|heure|hora|ora)(?![a-z])");
    private static final Pattern HOUR = Pattern.compile("([01]?\\d|2[0-4])(?:[.,]0+)?(?::([0-5]?\\d)(?:[.,]0+)?)?");

    @Override
    public Optional<Stamp> read(String text) {
        Matcher time = HOUR.matcher(text);
        return time.matches()
                ? Optional.of(Stamp.NO_DATE.at(Clock.HOUR_S * Integer.parseInt(time.group(1))
                        + 60 * Integer.parseInt(Objects.requireNonNullElse(time.group(2), "0"))))
                : Optional.empty();
    }

    @Override
    public boolean fits(TimeSample column) {
        if (!column.nameHas(NAME) && !column.isNamedTime()) {
            return false;
        }
        double[] hours = column.numbers();
        boolean areHours =
                hours.length > 0 && DoubleStream.of(hours).allMatch(hour -> hour <= 24 && hour == Math.rint(hour));
        // Under another name, whole numbers beside a date are hours if they fill a day, or if the user points at them.
        boolean countsHours = column.isBesideDate()
                && !Elapsed.namesAUnit(column)
                && TimeSample.step(hours) == 1
                && (hours.length == 24 || column.isChosen());
        return areHours && (column.nameHas(NAME) || countsHours);
    }

    @Override
    public boolean hasDate() {
        return false;
    }
}
