package org.ecovsl.detector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;

/**
 * A table in which some headings are themselves times or days, with the values under them.
 *
 * @param headerRow the index of the row with the headings
 * @param headings for each such column, the time or day that it stands for
 */
record WideTable(Table table, int headerRow, Map<Integer, String> headings) {
    private static final String VALUE = "value";

    /** Whether the rows below the header have numbers under the headings. */
    boolean hasValues() {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(below -> table.row(headerRow + below))
                .anyMatch(row -> headings.keySet().stream().anyMatch(i -> Numbers.isNumber(Sample.entry(row, i))));
    }

    /** The columns that have ordinary names. */
    List<Integer> others() {
        return IntStream.range(0, table.row(headerRow).size())
                .filter(i -> !headings.containsKey(i))
                .boxed()
                .toList();
    }

    /** The entries of a column in the first rows below the header. */
    Stream<String> entries(int column) {
        return table.head.stream().skip(headerRow + 1L).limit(50).map(row -> Sample.entry(row.entries(), column));
    }

    /**
     * The table with a row for each value: the ordinary columns, then the value's heading, then the value.
     *
     * @param isData tells the rows with data from those with sums or remarks
     */
    Table unfolded(String layout, String headingName, Predicate<List<String>> isData, Map<Parameter<?>, String> implied)
            throws IOException {
        if (Set.copyOf(headings.values()).size() < headings.size()) {
            throw new InputException(
                    "file: line " + table.head.get(headerRow).line() + " heads several columns with the same "
                            + headingName + ". Keep only those with the counts of one road.");
        }
        List<String> header = table.row(headerRow);
        List<Integer> others = others();
        List<String> names = new ArrayList<>(others.stream().map(header::get).toList());
        if (!names.isEmpty() && names.get(0).isEmpty()) {
            names.set(0, headingName.equals("date") ? "time" : "date");
        }
        names.addAll(List.of(headingName, VALUE));
        Map<Parameter<?>, String> all = new HashMap<>(implied);
        all.put(Options.FLOW_COLUMN, String.valueOf(names.size()));
        return table.reshaped(
                        names,
                        headerRow + 1,
                        row -> row.equals(header) || !isData.test(row) ? List.of() : unfold(row, others, header.size()))
                .is(layout, all);
    }

    /** An empty cell gives no row, so a count may begin and end within a day. Cells past the header stay, to be refused. */
    private List<List<String>> unfold(List<String> row, List<Integer> others, int width) {
        List<List<String>> rows = new ArrayList<>();
        headings.forEach((column, heading) -> {
            if (!Sample.entry(row, column).isEmpty()) {
                List<String> entries = new ArrayList<>(others.size() + 2);
                others.forEach(i -> entries.add(Sample.entry(row, i)));
                entries.add(heading);
                entries.add(row.get(column));
                entries.addAll(row.subList(Math.min(width, row.size()), row.size()));
                rows.add(entries);
            }
        });
        return rows;
    }
}
