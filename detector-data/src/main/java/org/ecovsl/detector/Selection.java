package org.ecovsl.detector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ecovsl.api.InputException;

/** The rows that {@code where} keeps: those that have, in each of its columns, any of the values. */
final class Selection {
    private final Sample sample;
    private final List<Filter> filters = new ArrayList<>();

    /** One column's wanted labels, and those of them that no kept row has had so far. */
    private record Filter(int column, Set<String> wanted, Set<String> unseen) {}

    Selection(Sample sample, Choices options) {
        this.sample = sample;
        // Two spellings of a column, or its name and its number, are one column.
        Map<Integer, Set<String>> wanted = new LinkedHashMap<>();
        options.find(Options.WHERE)
                .orElse(Map.of())
                .forEach((name, values) -> wanted.computeIfAbsent(
                                sample.column(Options.WHERE.key(), name), column -> new LinkedHashSet<>())
                        .addAll(values.stream().map(Selection::label).toList()));
        wanted.forEach((column, labels) -> filters.add(new Filter(column, labels, new LinkedHashSet<>(labels))));
    }

    /** A label as it is compared: 012, 12 and 12.0 are one station. */
    static String label(String text) {
        int from = 0;
        while (from < text.length() - 1 && text.charAt(from) == '0' && Character.isDigit(text.charAt(from + 1))) {
            from++;
        }
        return text.substring(from, text.endsWith(".0") && text.length() > 2 ? text.length() - 2 : text.length())
                .toLowerCase(Locale.ROOT);
    }

    boolean uses(int column) {
        return filters.stream().anyMatch(filter -> filter.column == column);
    }

    boolean keeps(List<String> row) {
        for (Filter filter : filters) {
            if (!filter.wanted.contains(label(Sample.entry(row, filter.column)))) {
                return false;
            }
        }
        for (Filter filter : filters) {
            filter.unseen.remove(label(Sample.entry(row, filter.column)));
        }
        return true;
    }

    /** After the last row, refuses a value that no row had: a mistyped detector would be a lane lost in silence. */
    void checkAllSeen() {
        List<String> unseen = filters.stream()
                .filter(filter -> !filter.unseen.isEmpty())
                .map(filter -> sample.list(filter.column) + " is never " + String.join(" or ", filter.unseen)
                        + (filters.size() > 1 ? " beside the other values" : "") + "; it has "
                        + sample.rows.stream()
                                .map(row -> Sample.entry(row, filter.column))
                                .distinct()
                                .limit(10)
                                .collect(Collectors.joining(", ")))
                .toList();
        if (!unseen.isEmpty()) {
            throw new InputException("where: matches no row. " + String.join(". ", unseen) + ".");
        }
    }
}
