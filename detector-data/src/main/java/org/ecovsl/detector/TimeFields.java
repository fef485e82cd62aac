package org.ecovsl.detector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;

/** Finds every column that holds dates or times, and its form. */
final class TimeFields {
    private static final List<Pattern> DATE_PARTS = Stream.of(
                    "year|yr|yyyy|jahr|jaar|ann[eé]e|a[nñ]o",
                    "month|mo?|monat|maand|mois|mes",
                    "day|dd?|day.?of.?month|tag|dag|jour|d[ií]a")
            .map(words -> Pattern.compile("(?iu)" + words))
            .toList();
    private static final Pattern MINUTE_NAME = Pattern.compile("(?i)min(ute|uut|uto)?|mm");

    /** In the order of {@link TimeForms#GUESSED}, after one in the user's format. */
    final List<TimeField> all = new ArrayList<>();

    /** The one that {@code time_column} or {@code time_format} points at. */
    final Optional<TimeField> chosen;

    private final Sample sample;
    private final List<Integer> given;

    TimeFields(Sample sample, Choices options) {
        this.sample = sample;
        given = options.find(Options.TIME_COLUMN).stream()
                .flatMapToInt(name -> IntStream.of(sample.columns(Options.TIME_COLUMN.key(), name)))
                .boxed()
                .toList();
        Optional<TimeField> formatted = options.find(Options.TIME_FORMAT).map(this::inFormat);
        formatted.ifPresent(all::add);
        guess(true);
        if (all.stream().noneMatch(field -> field.form().hasDate())) {
            dateParts().ifPresent(all::add);
        }
        guess(false);
        all.sort(Comparator.comparingInt(field -> formatted.equals(Optional.of(field)) ? -1 : rank(field)));
        chosen = formatted.or(
                () -> given.isEmpty() ? Optional.empty() : Optional.of(inColumn(given.get(given.size() - 1))));
    }

    static int rank(TimeField field) {
        return Math.max(0, TimeForms.GUESSED.indexOf(field.form()));
    }

    boolean uses(int column) {
        return all.stream().anyMatch(field -> field.columns().contains(column));
    }

    private TimeField inColumn(int column) {
        return all.stream()
                .filter(field -> field.columns().contains(column))
                .findFirst()
                .orElseThrow(() -> unknownForm(column));
    }

    private TimeField inFormat(TimeForm form) {
        List<TimeField> fields = given.isEmpty()
                ? IntStream.of(sample.where(i ->
                                form instanceof PatternTime || look(i, false).isNamedTime()))
                        .mapToObj(i -> new TimeField(i, form))
                        .toList()
                : List.of(new TimeField(given, " ", form));
        List<TimeField> fitting = fields.stream()
                .filter(field -> 2
                                * sample.rows.stream()
                                        .filter(row -> field.read(row).isPresent())
                                        .count()
                        > sample.rows.size())
                .toList();
        if (fitting.isEmpty()) {
            throw new InputException("time_format: does not fit "
                    + (given.isEmpty() ? "any column" : "'" + fields.get(0).text(sample.rows.get(0)) + "'")
                    + ". Check it, and name the column as time_column; A+B joins two with a space.");
        }
        return TimeColumns.start(sample, fitting);
    }

    private TimeSample look(int column, boolean isBesideDate) {
        return TimeSample.of(sample, column, given.contains(column), isBesideDate);
    }

    private void guess(boolean dates) {
        boolean isBesideDate = all.stream().anyMatch(field -> field.form().hasDate());
        for (int column = 0; column < sample.names.size(); column++) {
            if (!uses(column)) {
                int index = column;
                TimeSample look = look(column, isBesideDate);
                TimeForms.GUESSED.stream()
                        .filter(form -> form.hasDate() == dates && form.fits(look))
                        .findFirst()
                        .ifPresent(form -> all.add(
                                form instanceof HourNumber ? withMinutes(index, form) : new TimeField(index, form)));
            }
        }
    }

    private TimeField withMinutes(int hour, TimeForm form) {
        return new TimeField(
                Stream.concat(Stream.of(hour), named(MINUTE_NAME).stream()).toList(), ":", form);
    }

    /** A year, a month and a day in three columns. */
    private Optional<TimeField> dateParts() {
        List<Integer> parts =
                DATE_PARTS.stream().flatMap(name -> named(name).stream()).toList();
        return Optional.of(new TimeField(parts, "-", new WrittenDate()))
                .filter(field -> parts.size() == 3 && sample.mostly(parts.get(0), year -> year.matches("\\d{4}")));
    }

    private Optional<Integer> named(Pattern name) {
        return IntStream.of(sample.where(i -> name.matcher(sample.names.get(i)).matches()))
                .boxed()
                .findFirst();
    }

    /** The question to ask when no column gives a time of day. */
    InputException noTime() {
        return IntStream.of(sample.where(i -> !uses(i) && look(i, false).isNamedTime()))
                .mapToObj(this::unknownForm)
                .findFirst()
                .orElseGet(() -> new InputException("time_column: no column has a time of day. The columns are "
                        + sample.list(sample.where(i -> true))
                        + ". Name one, with its time_format if that is unusual."));
    }

    private InputException unknownForm(int column) {
        return new InputException("time_format: is missing, and nothing shows how to read "
                + look(column, false).entries().stream().distinct().limit(3).collect(Collectors.joining(", "))
                + " in " + sample.list(column) + ". Give " + Options.TIME_FORMAT.allowed() + ".");
    }
}
