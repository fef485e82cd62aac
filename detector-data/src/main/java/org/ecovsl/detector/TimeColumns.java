package org.ecovsl.detector;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;

/** Where a row keeps its time: in one column, or as a date beside a time or the number of an hour. */
final class TimeColumns {
    private static final Pattern HOUR_NAME =
            Pattern.compile("(?i)(?<![a-z/])(hour|hr|stunde|uur|heure|hora|ora)(?![a-z])");
    private static final Pattern MINUTE_NAME = Pattern.compile("(?i)min(ute|uut|uto)?");
    private static final Pattern END_NAME =
            Pattern.compile("(?i)(?<![a-z])(end|ending|ende|eind|einde|bis|fin|to|until)(?![a-z])|endtime|eindtijd");
    private static final Pattern START_NAME = Pattern.compile("(?i)start|begin|d[eé]but|(?<![a-z])(von|from)(?![a-z])");

    private final int date;
    private final int time;
    private final int minute;
    private final boolean compact;

    /** Whether the time is the number of an hour. */
    final boolean numbersHours;

    /** "start" or "end" if the column's name or a second column says so. */
    final Optional<String> position;

    final String description;
    private final Set<Integer> used = new HashSet<>();

    TimeColumns(Sample sample, Settings options) {
        int[] dates = sample.where(i -> sample.mostly(
                i, entry -> Stamp.parse(entry, sample.mayHoldCompactDates(i)).isPresent()));
        int[] whole = IntStream.of(dates).filter(i -> timesOfDay(sample, i) > 0).toArray();
        int[] times = sample.where(i -> sample.mostly(i, Stamp::isTime));
        int[] hours = sample.where(i -> HOUR_NAME.matcher(sample.names.get(i)).find()
                && sample.mostly(i, entry -> entry.matches("[01]?\\d|2[0-4]")));
        Stream.of(dates, times).flatMapToInt(IntStream::of).forEach(used::add);
        int given = options.find(Options.TIME_COLUMN)
                .map(name -> sample.column(Options.TIME_COLUMN.key(), name))
                .orElse(-1);
        // A date column that was saved with the time 00:00 in every row is only a date.
        int[] varying = IntStream.of(whole)
                .filter(i -> timesOfDay(sample, i) > 1 || times.length + hours.length == 0)
                .toArray();
        boolean givenDateOnly = IntStream.of(dates).anyMatch(i -> i == given)
                && IntStream.of(varying).noneMatch(i -> i == given);
        int[] candidates = varying.length > 0 ? varying : times.length > 0 ? times : hours;
        if (dates.length == 0 || (candidates.length == 0 && (given < 0 || givenDateOnly))) {
            throw new InputException("time_column: no column has a date and a time of day. The columns are "
                    + sample.list(sample.where(i -> true)) + ".");
        }
        time = given >= 0 && !givenDateOnly ? given : first(sample, candidates);
        date = IntStream.of(dates).anyMatch(i -> i == time) ? time : givenDateOnly ? given : dates[0];
        compact = sample.mayHoldCompactDates(date);
        numbersHours = time != date && !sample.mostly(time, Stamp::isTime);
        minute = IntStream.of(sample.where(i ->
                        numbersHours && MINUTE_NAME.matcher(sample.names.get(i)).matches()))
                .findFirst()
                .orElse(-1);
        used.addAll(List.of(time, minute));
        String name = sample.names.get(time);
        position = END_NAME.matcher(name).find()
                ? Optional.of("end")
                : Optional.of("start").filter(start -> START_NAME.matcher(name).find());
        description = date == time ? sample.list(time) : sample.list(date, time);
    }

    private static long timesOfDay(Sample sample, int column) {
        return sample.rows.stream()
                .flatMap(row -> Stamp.parse(Sample.entry(row, column), sample.mayHoldCompactDates(column)).stream())
                .mapToInt(Stamp::secondOfDay)
                .filter(second -> second >= 0)
                .distinct()
                .count();
    }

    private static int first(Sample sample, int[] candidates) {
        int[] starts = IntStream.of(candidates)
                .filter(i -> START_NAME.matcher(sample.names.get(i)).find())
                .toArray();
        int[] others = IntStream.of(candidates)
                .filter(i -> !END_NAME.matcher(sample.names.get(i)).find())
                .toArray();
        int[] best = starts.length == 1 ? starts : others.length == 1 ? others : candidates;
        if (best.length > 1) {
            throw new InputException("time_column: is missing, and may be any of " + sample.list(candidates) + ".");
        }
        return best[0];
    }

    /** Whether a column holds dates or times. */
    boolean uses(int column) {
        return used.contains(column);
    }

    String text(List<String> row) {
        return Sample.entry(row, date)
                + (date == time ? "" : " " + Sample.entry(row, time))
                + (minute < 0 ? "" : ":" + Sample.entry(row, minute));
    }

    /** A date without a time in a column of both is midnight, as spreadsheets write it. */
    Optional<Stamp> read(List<String> row) {
        Optional<Stamp> day = Stamp.parse(Sample.entry(row, date), compact);
        if (date == time) {
            return day;
        }
        String text = Sample.entry(row, time);
        if (!numbersHours) {
            return day.flatMap(stamp -> stamp.at(text));
        }
        String minutes = minute < 0 ? "0" : Sample.entry(row, minute);
        return day.filter(stamp -> text.matches("[01]?\\d|2[0-4]") && minutes.matches("[0-5]?\\d"))
                .map(stamp -> stamp.at(Clock.HOUR_S * Integer.parseInt(text) + 60 * Integer.parseInt(minutes)));
    }
}
