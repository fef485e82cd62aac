package org.ecovsl.report.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for a paper. It needs the package booktabs, and is labelled {@code tab:ID}. */
public final class Latex {
    private Latex() {}

    /** A {@code table} environment, ready for {@code \input}. */
    public static String of(Table table) {
        List<Column> columns = table.columns();
        StringBuilder out = new StringBuilder("\\begin{table}\n\\centering\n\\small\n\\caption{")
                .append(text(table.title()))
                .append("}\n\\label{tab:")
                .append(table.id())
                .append("}\n\\begin{tabular}{");
        IntStream.range(0, columns.size()).forEach(i -> out.append(table.isNumeric(i) ? 'r' : 'l'));
        out.append("}\n\\toprule\n").append(line(columns.stream().map(column -> text(column.label()))));
        if (columns.stream().anyMatch(column -> !column.unit().isEmpty())) {
            out.append(line(columns.stream()
                    .map(column -> text(Names.withUnit("", column.unit()).strip()))));
        }
        out.append("\\midrule\n");
        for (List<TableEntry> row : table.rows()) {
            out.append(line(IntStream.range(0, row.size()).mapToObj(i -> entry(row.get(i), columns.get(i)))));
        }
        return out.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n").toString();
    }

    private static String line(Stream<String> entries) {
        return entries.collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String entry(TableEntry entry, Column column) {
        String shown = entry.shown(column);
        if (entry instanceof TableEntry.Words || shown.isEmpty()) {
            return text(shown);
        }
        return "$" + shown.replaceFirst("e(.*)", " \\\\times 10^{$1}") + "$";
    }

    private static String text(String text) {
        return Names.oneLine(text).codePoints().mapToObj(Latex::character).collect(Collectors.joining());
    }

    private static String character(int c) {
        String itself = Character.toString(c);
        return switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + itself;
            // At a row's start these would be arguments of the line break before it; the others form ligatures.
            case '[', ']', '*', '`' -> "{" + itself + "}";
            case '-' -> "-{}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> itself;
        };
    }
}
