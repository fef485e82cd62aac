package org.ecovsl.report.internal;

/**
 * A column of a table.
 *
 * @param key its name in data files, with the unit in it
 * @param label its name for a reader
 * @param unit empty if it has none
 * @param precision for its numbers
 */
public record Column(String key, String label, String unit, Precision precision) {
    /** A column of text. */
    public static Column text(String key, String label) {
        return new Column(key, label, "", Precision.significantDigits(6));
    }

    /** The label with its unit. */
    public String heading() {
        return Names.withUnit(label, unit);
    }
}
