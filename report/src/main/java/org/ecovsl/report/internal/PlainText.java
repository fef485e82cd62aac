package org.ecovsl.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for a terminal. */
public final class PlainText {
    private PlainText() {}

    /** The caption, then aligned columns with their units under their labels. */
    public static String of(Table table) {
        List<Column> columns = table.columns();
        List<List<String>> lines = new ArrayList<>();
        lines.add(columns.stream().map(Column::label).toList());
        if (columns.stream().anyMatch(column -> !column.unit().isEmpty())) {
            lines.add(columns.stream()
                    .map(column -> Names.withUnit("", column.unit()).strip())
                    .toList());
        }
        for (List<TableEntry> row : table.rows()) {
            lines.add(IntStream.range(0, row.size())
                    .mapToObj(i -> row.get(i).shown(columns.get(i)))
                    .toList());
        }
        List<StringBuilder> out =
                Stream.generate(StringBuilder::new).limit(lines.size()).toList();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            List<String> entries =
                    lines.stream().map(line -> Names.oneLine(line.get(column))).toList();
            int width = entries.stream().mapToInt(PlainText::width).max().orElse(0);
            boolean right = table.isNumeric(column);
            for (int row = 0; row < entries.size(); row++) {
                String entry = entries.get(row);
                String padding = " ".repeat(width - width(entry));
                out.get(row).append("  ").append(right ? padding + entry : entry + padding);
            }
        }
        return out.stream()
                .map(line -> line.toString().stripTrailing())
                .collect(Collectors.joining("\n", Names.oneLine(table.title()) + "\n", "\n"));
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
