package org.ecovsl.report;

import java.util.List;

/** A table in a page. */
final class HtmlTable {
    private static final int MAX_ROWS = 500;
    private static final int MAX_COLUMNS = 50;
    private static final int MAX_CELL = 500;
    /** Longer text may wrap; shorter text reads better on one line. */
    private static final int SHORT_CELL = 32;

    private HtmlTable() {}

    /** Adds rows until they take {@code maxBytes}, and says what is left out. */
    static void write(Table table, int maxBytes, Markup out) {
        int end = out.bytes() + maxBytes;
        List<Column> columns = table.columns();
        boolean[] numeric = new boolean[Math.min(columns.size(), MAX_COLUMNS)];
        out.raw("<figure class=\"table\" id=\"table-" + table.id() + "\">")
                .element("figcaption", "", table.title(), MAX_CELL)
                .raw("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
        for (int i = 0; i < numeric.length; i++) {
            Column column = columns.get(i);
            numeric[i] = table.isNumeric(i);
            out.raw(numeric[i] ? "<th class=\"n\">" : "<th>").element("span", "", column.label(), MAX_CELL);
            if (!column.unit().isEmpty()) {
                out.element("small", "", " (" + column.unit() + ")", MAX_CELL);
            }
            out.raw("</th>");
        }
        out.raw("</tr></thead><tbody>\n");
        int rows = 0;
        for (; rows < Math.min(table.rows().size(), MAX_ROWS) && out.bytes() < end; rows++) {
            out.raw("<tr>");
            for (int i = 0; i < numeric.length; i++) {
                String shown = table.rows().get(rows).get(i).shown(columns.get(i));
                out.element("td", shown.length() > SHORT_CELL ? "long" : numeric[i] ? "n" : "", shown, MAX_CELL);
            }
            out.raw("</tr>\n");
        }
        out.raw("</tbody></table></div>");
        noteCut(rows, table.rows().size(), "rows", out);
        noteCut(numeric.length, columns.size(), "columns", out);
        out.raw("</figure>\n");
    }

    /** Says so if only the first of some things are shown. */
    static void noteCut(int shown, int all, String things, Markup out) {
        if (shown < all) {
            out.raw("<p class=\"note\">Showing the first " + shown + " of " + all + " " + things + ".</p>");
        }
    }
}
