package org.ecovsl.report.internal;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ecovsl.table.internal.Digits;

/** Data as RFC 4180 CSV, with every digit. Text that a spreadsheet would run as a formula gains a leading apostrophe. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@\\x{FF1D}\\x{FF0B}\\x{FF0D}\\x{FF20}]");
    /** A spreadsheet that splits at semicolons or tabs ignores quotes that do not start its own entry. */
    private static final Pattern LATER_FORMULA = Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*+[=+\\-@])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private Csv() {}

    /** A table under its columns' keys. */
    public static String of(Table table) {
        StringBuilder out = new StringBuilder(
                line(Table.row(table.columns().stream().map(Column::key).toArray())));
        table.rows().forEach(row -> out.append(line(row)));
        return out.toString();
    }

    /** A row for each point of a chart. Columns for a band's upper edge and for labels appear where there are any. */
    public static String of(Chart chart) {
        boolean bands = chart.series().stream().anyMatch(series -> series.style() == Series.Style.BAND);
        boolean labels = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .anyMatch(point -> !point.label().isEmpty());
        Function<List<TableEntry>, String> used = row -> line(IntStream.range(0, row.size())
                .filter(i -> i < 3 || (i == 3 ? bands : labels))
                .mapToObj(row::get)
                .toList());
        String y = chart.y().heading();
        StringBuilder out =
                new StringBuilder(used.apply(Table.row("Series", chart.x().heading(), y, y + ", upper edge", "Label")));
        for (Series series : chart.series()) {
            for (Point point : series.points()) {
                double upper = series.style() == Series.Style.BAND ? point.upperY() : Double.NaN;
                out.append(used.apply(Table.row(series.name(), point.x(), point.y(), upper, point.label())));
            }
        }
        return out.toString();
    }

    private static String line(List<TableEntry> row) {
        return row.stream()
                .map(entry -> entry instanceof TableEntry.Value value
                        ? number(value.number())
                        : text(((TableEntry.Words) entry).text()))
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** A number that reads back exactly; empty if it is not finite. */
    public static String number(double value) {
        return Double.isFinite(value) ? Digits.exact(value) : "";
    }

    /** A row of numbers, with an empty entry for one that is not finite. */
    public static String row(double... entries) {
        StringBuilder row = new StringBuilder();
        for (int i = 0; i < entries.length; i++) {
            row.append(number(entries[i])).append(i + 1 < entries.length ? ',' : '\n');
        }
        return row.toString();
    }

    /** An entry that a spreadsheet shows as text. */
    public static String text(String text) {
        String inert = (FORMULA.matcher(text).lookingAt() ? "'" : "")
                + LATER_FORMULA.matcher(text).replaceAll("'");
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
