package org.ecovsl.detector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Spelling;
import org.ecovsl.table.internal.Rows;

/** The first rows of a table, from which its header and the kind of each column are found. */
final class Sample {
    private static final int ROWS = 2000;
    private static final int MAX_TITLE_ROWS = 200;
    private static final Pattern DATE_NAME = Pattern.compile("(?i)dat|day|tag|jour|fecha|stamp|time");

    /** The columns' names; numbers where the file has no header. */
    final List<String> names = new ArrayList<>();

    /** The rows from the first that has data, and their lines. */
    final List<List<String>> rows = new ArrayList<>();

    final List<Long> lines = new ArrayList<>();
    List<String> header = List.of();

    /** Reads ahead; the table has no {@link #rows} if none has a date and a number. */
    Sample(Rows source) throws IOException {
        List<List<String>> titles = new ArrayList<>();
        for (List<String> row = source.next(); row != null; row = rows.size() < ROWS ? source.next() : null) {
            if (!rows.isEmpty() || isData(row, titles.isEmpty() ? List.of() : titles.get(titles.size() - 1))) {
                rows.add(row);
                lines.add(source.line());
            } else if (titles.size() < MAX_TITLE_ROWS) {
                titles.add(row);
            } else {
                return;
            }
            // A title such as "Exported; 2024-05-01; 12" looks like data, until a header follows it.
            if (rows.size() > 1 && rows.size() < 10 && !titles.contains(row) && isHeaderAfterTitles(row)) {
                titles.addAll(rows);
                rows.clear();
                lines.clear();
            }
        }
        if (!rows.isEmpty()) {
            name(titles);
        }
    }

    private boolean isHeaderAfterTitles(List<String> row) {
        return filled(row) >= 2
                && (rows.size() == 2 || filled(row) >= filled(rows.get(0)))
                && row.stream()
                        .noneMatch(entry -> Numbers.isNumber(entry)
                                || Stamp.parse(entry, false).isPresent())
                && row.stream().anyMatch(entry -> DATE_NAME.matcher(entry).find());
    }

    private static long filled(List<String> row) {
        return row.stream().filter(entry -> !entry.isEmpty()).count();
    }

    private static boolean isData(List<String> row, List<String> above) {
        return IntStream.range(0, row.size())
                        .anyMatch(i -> Stamp.parse(
                                        row.get(i),
                                        DATE_NAME.matcher(entry(above, i)).find())
                                .isPresent())
                && row.stream()
                        .anyMatch(entry -> Numbers.isNumber(entry)
                                || (!above.isEmpty()
                                        && filled(row) >= 2
                                        && filled(above) >= filled(row)
                                        && Numbers.isMissing(entry)
                                        && !entry.isEmpty()));
    }

    private void name(List<List<String>> titles) {
        int width = rows.stream().mapToInt(List::size).max().orElseThrow();
        // The header is the last row above the data that has a word over its date. What lies between is units, or
        // spoilt.
        int date = IntStream.range(0, width)
                .filter(i -> Stamp.parse(entry(rows.get(0), i), false).isPresent())
                .findFirst()
                .orElse(0);
        List<String> units = List.of();
        for (int i = titles.size() - 1; i >= 0 && i >= titles.size() - 3 && header.isEmpty(); i--) {
            List<String> row = titles.get(i);
            boolean isUnits = i > 0
                    && filled(titles.get(i - 1)) >= Math.max(2, filled(row))
                    && entry(row, date).matches("(?i)|[(\\[].*|.*(yy|hh).*");
            if (entry(row, date).matches("\\d+[-/.]\\w+[-/.]\\d.*") && filled(row) >= 2) {
                rows.add(0, row);
                lines.add(0, lines.get(0) - 1);
            } else if (isUnits) {
                units = row;
            } else if (filled(row) >= 2 && 2 * row.size() > width) {
                header = row;
            }
        }
        for (int i = 0; i < Math.max(width, header.size()); i++) {
            String name = (entry(header, i) + " " + entry(units, i)).strip();
            names.add(name.isEmpty() ? String.valueOf(i + 1) : name);
        }
        if (header.isEmpty()) {
            nameLaneTriples();
        }
    }

    /** Without a header: a time and a station, then a count, an occupancy and a speed in mph for each lane, as in PeMS. */
    private void nameLaneTriples() {
        int lanes = names.size() / 3;
        boolean fits = names.size() >= 5
                && names.size() % 3 == 2
                && isNumeric(1)
                && IntStream.range(0, lanes)
                        .allMatch(lane -> values(3 + 3 * lane).allMatch(value -> value <= 1)
                                && values(2 + 3 * lane).allMatch(value -> value == Math.rint(value)));
        if (fits) {
            names.set(0, "time");
            names.set(1, "station");
            for (int lane = 1; lane <= lanes; lane++) {
                names.set(3 * lane - 1, "lane " + lane + " count");
                names.set(3 * lane, "lane " + lane + " occupancy");
                names.set(3 * lane + 1, "lane " + lane + " mph");
            }
        }
    }

    static String entry(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    boolean is(ColumnKind kind, int column) {
        return kind.isIn(names.get(column));
    }

    boolean mayHoldCompactDates(int column) {
        return DATE_NAME.matcher(names.get(column)).find();
    }

    /** Whether most of a column's entries that are not missing pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> entries = rows.stream()
                .limit(200)
                .map(row -> entry(row, column))
                .filter(entry -> !Numbers.isMissing(entry))
                .toList();
        return 2 * entries.stream().filter(test).count() > entries.size();
    }

    boolean isNumeric(int column) {
        return mostly(column, Numbers::isNumber)
                || rows.stream().allMatch(row -> Numbers.isMissing(entry(row, column)));
    }

    DoubleStream values(int column) {
        return rows.stream()
                .mapToDouble(row -> new Numbers().parse(entry(row, column)))
                .filter(value -> !Double.isNaN(value));
    }

    /** The column that an option names, by its name or its number from 1. */
    int column(String option, String name) {
        int[] found = where(i -> names.get(i).equalsIgnoreCase(name));
        found = found.length > 0 ? found : where(i -> Rows.key(names.get(i)).equals(Rows.key(name)));
        if (found.length > 1) {
            throw new InputException(
                    option + ": '" + name + "' names " + found.length + " columns. Give the column's number.");
        }
        if (found.length == 0 && !(name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= names.size())) {
            throw new InputException(option + ": "
                    + Spelling.unknown("column", name, names.subList(0, Math.min(60, names.size()))));
        }
        return found.length == 1 ? found[0] : Integer.parseInt(name) - 1;
    }

    int[] where(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).toArray();
    }

    /** Such as 'a', 'b'. */
    String list(int... columns) {
        return IntStream.of(columns)
                        .limit(20)
                        .mapToObj(i -> "'" + names.get(i) + "'")
                        .collect(Collectors.joining(", "))
                + (columns.length > 20 ? " and more" : "");
    }
}
