package org.ecovsl.detector;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ecovsl.table.internal.Rows;

/**
 * The start of a column that may hold times.
 *
 * @param entries those that are not missing
 * @param isChosen whether the user says that it holds times
 * @param isNamedTime whether the name says so, or the user does
 * @param isBesideDate whether another column has the date
 */
record TimeSample(String name, List<String> entries, boolean isChosen, boolean isNamedTime, boolean isBesideDate) {
    /** A name must be made of these alone, since "travel time" and "time gap" are no times. */
    private static final Pattern TIME_WORDS = Pattern.compile(
            "(?:ts?)?(?:date?|datum|fecha|day|tag|time|uhrzeit|zeit|tijd|temps"
                    + "|tiempo|stamp|stempel|epoch|unix|posix|utc|local|serial|excel|elapsed|sim|simulation|start|begin|end|interval"
                    + "|period|step|bin|slot|of|the|since|from|after|past|in|zero|midnight|hhmm(?:ss)?|tod|measurement|record|obs"
                    + "|(?:milli)?sec(?:onds?|s)?|sekunden?|millis|min(?:ute[ns]?|s)?|hours?|hrs?|stunden?){0,6}(?:ms|s|h)?");

    static TimeSample of(Sample sample, int column, boolean isChosen, boolean isBesideDate) {
        String name = sample.names.get(column);
        String key = Rows.key(name);
        return new TimeSample(
                name,
                sample.rows.stream()
                        .map(row -> Sample.entry(row, column))
                        .filter(entry -> !Numbers.isMissing(entry))
                        .toList(),
                isChosen,
                isChosen
                        || (column == 0 && name.equals("1"))
                        || (!key.isEmpty() && TIME_WORDS.matcher(key).matches()),
                isBesideDate);
    }

    boolean nameHas(Pattern words) {
        return words.matcher(name).find();
    }

    /** Whether most of the first entries pass a test. */
    boolean mostly(Predicate<String> test) {
        List<String> first = entries.subList(0, Math.min(200, entries.size()));
        return 2 * first.stream().filter(test).count() > first.size();
    }

    /** The different numbers in order; none unless the entries are numbers. */
    double[] numbers() {
        return mostly(Numbers::isNumber)
                ? entries.stream()
                        .mapToDouble(new Numbers()::parse)
                        .filter(value -> !Double.isNaN(value))
                        .distinct()
                        .sorted()
                        .toArray()
                : new double[0];
    }

    /** The median difference between neighbours among different numbers in order; NaN for fewer than two. */
    static double step(double[] numbers) {
        return IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .sorted()
                .skip(Math.max(0, numbers.length - 2) / 2)
                .findFirst()
                .orElse(Double.NaN);
    }
}
