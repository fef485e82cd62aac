package org.ecovsl.report.internal;

/** Text or a number in a table. */
public sealed interface Cell {
    /** What a reader sees in a column. */
    String shown(Column column);

    /** Text, even if it looks like a number. */
    record Words(String text) implements Cell {
        @Override
        public String shown(Column column) {
            return text;
        }
    }

    /** A number; one that is not finite leaves the cell empty. */
    record Value(double number) implements Cell {
        @Override
        public String shown(Column column) {
            return column.precision().format(number);
        }
    }
}
