package org.ecovsl.detector;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;

/** Where a row keeps its time: in one field, or as a time of day with or without a date beside it. */
final class TimeColumns {
    private static final Pattern END_NAME =
            Pattern.compile("(?i)(?<![a-z])(end|ending|ende|eind|einde|bis|fin|to|until)(?![a-z])|endtime|eindtijd");
    private static final Pattern START_NAME = Pattern.compile("(?i)start|begin|d[eé]but|(?<![a-z])(von|from)(?![a-z])");

    /** Whether the time is the number of an hour. */
    final boolean numbersHours;

    /** "start" or "end" if the column says so. */
    final Optional<String> position;

    final String description;

    private final TimeFields fields;
    private final TimeField time;

    /** The date, if the time has none of its own. */
    private final Optional<TimeField> date;

    /** Whether times run on past 24:00 although the date beside them moves on too, as when both were filled down. */
    private final boolean countsDaysTwice;

    TimeColumns(Sample sample, Choices options, List<String> notes) {
        fields = new TimeFields(sample, options);
        List<TimeField> dates =
                fields.all.stream().filter(field -> field.form().hasDate()).toList();
        time = fields.chosen
                .filter(field -> !field.form().hasDate() || field.timesOfDay(sample) > 1)
                .orElseGet(() -> findTime(sample));
        date = fields.chosen
                .filter(dates::contains)
                .or(() -> dates.stream().findFirst())
                .filter(field -> !time.form().hasDate());
        countsDaysTwice = date.isPresent() && dateMovesAtMidnight(sample, date.get());
        numbersHours = time.form() instanceof HourNumber;
        String name = sample.names.get(time.column());
        position = time.form() instanceof TimeRange
                        || (START_NAME.matcher(name).find()
                                && !END_NAME.matcher(name).find())
                ? Optional.of("start")
                : Optional.of("end").filter(end -> END_NAME.matcher(name).find());
        List<TimeField> both = Stream.concat(date.stream(), Stream.of(time)).toList();
        description = sample.list(both.stream().mapToInt(TimeField::column).toArray());
        both.stream()
                .filter(field -> !field.form().description().isEmpty())
                .forEach(field -> notes.add("Entries in " + sample.list(field.column()) + " are "
                        + field.form().description() + "."));
        if (countsDaysTwice) {
            notes.add("Times past 24:00 are on the date beside them.");
        }
        if (!hasDates()) {
            notes.add("No dates were found, so the first day is called 1970-01-01.");
        }
    }

    /** Of the fields with a time of day, one in the surest form. */
    private TimeField findTime(Sample sample) {
        List<TimeField> timed = fields.all.stream()
                .filter(field -> !field.form().hasDate() || field.timesOfDay(sample) > 1)
                .toList();
        List<TimeField> candidates = timed.isEmpty()
                ? fields.all.stream()
                        .filter(field -> field.timesOfDay(sample) > 0)
                        .toList()
                : timed;
        if (candidates.isEmpty()) {
            throw fields.noTime();
        }
        int best = TimeFields.rank(candidates.get(0));
        return fields.chosen
                .filter(candidates::contains)
                .orElseGet(() -> start(
                        sample,
                        candidates.stream()
                                .filter(field -> TimeFields.rank(field) == best)
                                .toList()));
    }

    /** The only one of some fields, or the start of two. */
    static TimeField start(Sample sample, List<TimeField> candidates) {
        List<TimeField> starts = candidates.stream()
                .filter(field ->
                        START_NAME.matcher(sample.names.get(field.column())).find())
                .toList();
        List<TimeField> others = candidates.stream()
                .filter(field ->
                        !END_NAME.matcher(sample.names.get(field.column())).find())
                .toList();
        List<TimeField> best = starts.size() == 1 ? starts : others.size() == 1 ? others : candidates;
        if (best.size() > 1) {
            throw new InputException("time_column: is missing, and may be any of "
                    + sample.list(
                            candidates.stream().mapToInt(TimeField::column).toArray()) + ".");
        }
        return best.get(0);
    }

    private boolean dateMovesAtMidnight(Sample sample, TimeField day) {
        long[] seconds = sample.rows.stream()
                .mapToLong(
                        row -> time.read(row).map(stamp -> stamp.seconds(false)).orElse(0L))
                .toArray();
        return IntStream.range(1, seconds.length)
                .filter(i -> seconds[i - 1] < Clock.DAY_S && seconds[i] >= Clock.DAY_S)
                .limit(1)
                .anyMatch(i -> seconds[Math.min(i + 1, seconds.length - 1)] >= Clock.DAY_S
                        && !day.text(sample.rows.get(i)).equals(day.text(sample.rows.get(i - 1))));
    }

    boolean hasDates() {
        return date.isPresent() || time.form().hasDate();
    }

    /** Whether a column holds dates or times. */
    boolean uses(int column) {
        return fields.uses(column);
    }

    String text(List<String> row) {
        return date.isEmpty() ? time.text(row) : date.get().text(row) + " " + time.text(row);
    }

    /** A date without a time in a column of both is midnight, as spreadsheets write it. */
    Optional<Stamp> read(List<String> row) {
        Optional<Stamp> clock = time.read(row);
        if (date.isEmpty() || clock.isEmpty()) {
            return clock;
        }
        int seconds = (int) clock.get().seconds(false) % (countsDaysTwice ? Clock.DAY_S : Integer.MAX_VALUE);
        String offset = time.form() instanceof ClockTime ? clock.get().offset() : "";
        return date.get()
                .read(row)
                .map(day -> new Stamp(day.year(), day.first(), day.second(), day.ambiguous(), seconds, offset));
    }
}
