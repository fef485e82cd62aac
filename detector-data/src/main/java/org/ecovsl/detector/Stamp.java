package org.ecovsl.detector;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A date and time as written. In 03/07/2017 nothing says which number is the month.
 *
 * @param year in full
 * @param first the month, unless the date is ambiguous and read day first
 * @param second the day, with the same reservation
 * @param ambiguous whether the order of the two is open
 * @param secondOfDay 24:00 and later are on the next day; negative if there is only a date
 * @param offset the offset from UTC as written; empty for none
 */
record Stamp(int year, int first, int second, boolean ambiguous, int secondOfDay, String offset) {
    /** The day on which a file without dates begins. */
    static final Stamp NO_DATE = new Stamp(1970, 1, 1, false, -1, "");

    private static final String TIME =
            "(\\d{1,2})[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,]\\d+)?)? ?([AaPp]\\.?[Mm]\\.?)? ?(Z|UTC|GMT|[+-]\\d\\d:?\\d\\d|[+-]\\d\\d)?(?: ?[-\u2013] ?\\d{1,2}:\\d\\d)?";
    private static final Pattern TIME_ONLY = Pattern.compile(TIME);
    private static final Pattern DATE = Pattern.compile(
            "(?:\\p{L}{2,9}\\.?,? (?=\\d{1,4}[-/. ][^\\d]|\\d{1,4}[-/.]\\d|\\p{L}))?(\\d{1,4}|\\p{L}{3,9})[-/. ] ?(\\d{1,2}|\\p{L}{3,9})[-/.,]? ?(?<!\\d)(\\d{1,4})(?:(?:T|,? +)(.+))?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d\\d|(?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d):?(\\d\\d):?(\\d\\d)?Z?)?");
    private static final List<String> MONTHS = List.of(
            "jan",
            "feb",
            "mar|mär|mrt|maa",
            "apr|avr",
            "may|mai|mei",
            "jun",
            "jul",
            "aug",
            "sep",
            "oct|okt",
            "nov",
            "dec|dez");

    /** Reads a date with or without a time. Bare digits, as in 230314, count only if {@code compact}. */
    static Optional<Stamp> parse(String text, boolean compact) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return compact ? parseCompact(text) : Optional.empty();
        }
        String a = date.group(1);
        String b = date.group(2);
        String c = date.group(3);
        boolean yearFirst = a.length() == 4 && isDigits(a);
        if (!yearFirst && c.length() != 4 && c.length() != 2) {
            return Optional.empty();
        }
        Stamp day;
        if (yearFirst) {
            day = new Stamp(Integer.parseInt(a), field(b), field(c), false, -1, "");
        } else if (isDigits(b)) {
            day = new Stamp(year(c), field(a), field(b), isDigits(a) && field(a) != field(b), -1, "");
        } else {
            day = new Stamp(year(c), field(b), field(a), false, -1, "");
        }
        String time = date.group(4);
        return day.first <= 0 || day.second <= 0
                ? Optional.empty()
                : time == null
                        ? Optional.of(day)
                        : day.at(time).or(() -> new TimeRange().read(time).map(start -> day.at(start.secondOfDay)));
    }

    /** The time that lies so many seconds after the start of 1970. */
    static Stamp of(long seconds, String offset) {
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(seconds, Clock.DAY_S));
        return new Stamp(
                day.getYear(),
                day.getMonthValue(),
                day.getDayOfMonth(),
                false,
                Math.floorMod(seconds, Clock.DAY_S),
                offset);
    }

    private static Optional<Stamp> parseCompact(String text) {
        Matcher date = COMPACT.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        int time = date.group(4) == null
                ? -1
                : 3600 * field(date.group(4))
                        + 60 * field(date.group(5))
                        + field(Objects.requireNonNullElse(date.group(6), "0"));
        return Optional.of(new Stamp(year(date.group(1)), field(date.group(2)), field(date.group(3)), false, time, ""));
    }

    private static boolean isDigits(String text) {
        return text.charAt(0) <= '9';
    }

    private static int year(String text) {
        int year = Integer.parseInt(text);
        return text.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static int field(String text) {
        if (isDigits(text)) {
            return Integer.parseInt(text);
        }
        String name = text.substring(0, 3).toLowerCase(Locale.ROOT);
        return 1
                + IntStream.range(0, 12)
                        .filter(month -> MONTHS.get(month).contains(name))
                        .findFirst()
                        .orElse(-1);
    }

    static boolean isTime(String text) {
        return text.contains(":") && TIME_ONLY.matcher(text).matches();
    }

    /** This date at a time such as 6:15 AM, or at the start of a span such as 06:15-06:30. */
    Optional<Stamp> at(String text) {
        Matcher time = TIME_ONLY.matcher(text);
        if (!time.matches()) {
            return Optional.empty();
        }
        int hour = field(time.group(1));
        int minute = field(time.group(2));
        String half = time.group(4);
        hour = half == null ? hour : hour % 12 + (Character.toLowerCase(half.charAt(0)) == 'p' ? 12 : 0);
        int seconds = 3600 * hour + 60 * minute + field(Objects.requireNonNullElse(time.group(3), "0"));
        // After a time without seconds, -06:30 ends a span.
        String zone =
                time.group(5) == null || (time.group(3) == null && time.group(5).startsWith("-")) ? "" : time.group(5);
        return minute > 59 || seconds > Clock.DAY_S
                ? Optional.empty()
                : Optional.of(new Stamp(year, first, second, ambiguous, seconds, zone));
    }

    Stamp at(int seconds) {
        return new Stamp(year, first, second, ambiguous, seconds, offset);
    }

    boolean exists(boolean dayFirst) {
        int month = dayFirst && ambiguous ? second : first;
        int day = dayFirst && ambiguous ? first : second;
        return month >= 1
                && month <= 12
                && day >= 1
                && YearMonth.of(year, month).isValidDay(day);
    }

    /** The day since 1970, for a date that {@link #exists}. */
    long day(boolean dayFirst) {
        return (dayFirst && ambiguous ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second))
                .toEpochDay();
    }

    long seconds(boolean dayFirst) {
        return day(dayFirst) * Clock.DAY_S + Math.max(0, secondOfDay);
    }
}
