package org.ecovsl.detector;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A form that the user spells out, in Java's letters (dd.MM.yyyy HHmm) or in those of strftime (%d.%m.%Y %H%M). */
final class PatternTime implements TimeForm {
    private static final Map<String, String> STRFTIME = Stream.of(
                    "Y=yyyy",
                    "y=yy",
                    "m=M",
                    "d=d",
                    "j=D",
                    "b=MMM",
                    "B=MMMM",
                    "a=EEE",
                    "A=EEEE",
                    "H=H",
                    "I=h",
                    "M=m",
                    "S=s",
                    "p=a",
                    "f=SSSSSS",
                    "z=XX",
                    "F=yyyy-MM-dd",
                    "T=HH:mm:ss")
            .collect(Collectors.toUnmodifiableMap(pair -> "%" + pair.charAt(0), pair -> pair.substring(2)));
    private static final Pattern STRFTIME_PART = Pattern.compile("%.|[^%]+");

    private final String pattern;
    private final DateTimeFormatter formatter;
    private final boolean hasDate;

    private PatternTime(String pattern) {
        this.pattern = pattern;
        formatter = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern.contains("%") ? ofStrftime(pattern) : pattern)
                .toFormatter(Locale.ENGLISH);
        TemporalAccessor example =
                formatter.parse(formatter.format(ZonedDateTime.of(2017, 11, 17, 10, 15, 30, 0, ZoneOffset.UTC)));
        hasDate = example.query(TemporalQueries.localDate()) != null;
        // Letters that give half a date or half a time, as yyyy-mm-dd does, must not pass for the other half.
        boolean hasTime = example.query(TemporalQueries.localTime()) != null;
        if ((!hasDate && (!hasTime || example.isSupported(ChronoField.DAY_OF_MONTH)))
                || (!hasTime && example.isSupported(ChronoField.MINUTE_OF_HOUR))) {
            throw new DateTimeException(pattern);
        }
    }

    /** Nothing if the pattern gives neither a whole date nor a time of day. */
    static Optional<TimeForm> of(String pattern) {
        try {
            return Optional.of(new PatternTime(pattern));
        } catch (IllegalArgumentException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String ofStrftime(String pattern) {
        // Fields that touch each other need a fixed width.
        boolean isPacked = pattern.matches(".*%[YymdHIMS]%[YymdHIMS].*");
        return STRFTIME_PART.matcher(pattern).replaceAll(part -> {
            String letters =
                    STRFTIME.getOrDefault(part.group(), "'" + part.group().replace("'", "''") + "'");
            return Matcher.quoteReplacement(isPacked && letters.matches("[MdHhms]") ? letters.repeat(2) : letters);
        });
    }

    @Override
    public Optional<Stamp> read(String text) {
        try {
            TemporalAccessor time = formatter.parse(text);
            LocalDate day = Objects.requireNonNullElse(time.query(TemporalQueries.localDate()), LocalDate.EPOCH);
            LocalTime clock = time.query(TemporalQueries.localTime());
            boolean isDayEnd = !time.query(DateTimeFormatter.parsedExcessDays()).isZero();
            int seconds = clock == null ? -1 : isDayEnd ? Clock.DAY_S : clock.toSecondOfDay();
            return Optional.of(Stamp.of(day.toEpochDay() * Clock.DAY_S, "").at(seconds));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean fits(TimeSample column) {
        return column.mostly(entry -> read(entry).isPresent());
    }

    @Override
    public boolean hasDate() {
        return hasDate;
    }

    @Override
    public String description() {
        return "written as " + pattern;
    }
}
