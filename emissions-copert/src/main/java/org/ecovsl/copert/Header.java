package org.ecovsl.copert;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ecovsl.table.internal.Rows;

/** A row that may head the table of factors, and where it puts each column. */
final class Header {
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final Set<Column> repeated = EnumSet.noneOf(Column.class);

    /** The number of cells, and that up to the last heading. */
    final int width;

    final int namedWidth;

    Header(List<String> row) {
        int named = 0;
        for (int i = 0; i < row.size(); i++) {
            String key = Rows.key(row.get(i));
            named = row.get(i).isEmpty() ? named : i + 1;
            for (Column column : Column.values()) {
                if (column.hasKey(key) && places.putIfAbsent(column, i) != null) {
                    repeated.add(column);
                }
            }
        }
        width = row.size();
        namedWidth = named;
    }

    /** The columns that it lacks: the optional ones, or the others. */
    List<Column> absent(boolean optional) {
        return Stream.of(Column.values())
                .filter(column -> column.isOptional() == optional && !places.containsKey(column))
                .toList();
    }

    /** The columns that it names more than once. The first of each is read. */
    List<Column> repeated() {
        return List.copyOf(repeated);
    }

    /** A row's cells by their columns. Most are the same in many rows, so they are shared. */
    Map<Column, String> cellsOf(List<String> row) {
        Map<Column, String> cells = new EnumMap<>(Column.class);
        places.forEach(
                (column, i) -> cells.put(column, i < row.size() ? row.get(i).intern() : ""));
        return cells;
    }
}
