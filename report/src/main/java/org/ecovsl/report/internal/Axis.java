package org.ecovsl.report.internal;

/**
 * What a chart measures in one direction. Charts with equal horizontal axes may be zoomed together.
 *
 * @param label the quantity
 * @param unit empty if it has none
 */
public record Axis(String label, String unit) {
    /** The label with its unit. */
    public String heading() {
        return Names.withUnit(label, unit);
    }
}
