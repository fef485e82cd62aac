package org.ecovsl.report.internal;

/** Text or a number in a table. */
public sealed interface TableEntry {
    /** What a reader sees in a column. */
    String shown(Column column);

    /** Text, even if it looks like a number. */
    record Words(String text) implements TableEntry {
        @Override
        public String shown(Column column) {
            return text;
        }
    }

    /** A number; one that is not finite leaves the entry empty. */
    record Value(double number) implements TableEntry {
        @Override
        public String shown(Column column) {
            return column.precision().format(number);
        }
    }
}
