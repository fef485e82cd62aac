package org.ecovsl.report.internal;

/**
 * One of the figures that a page leads with.
 *
 * @param label what it measures
 * @param value such as "-36.2%"
 * @param detail such as "276 to 176 kg"
 * @param tone whether it is good news
 */
public record Headline(String label, String value, String detail, Tone tone) {
    /** Whether a figure is good news. */
    public enum Tone {
        /** An improvement. */
        BETTER,
        /** A price paid, or a fault. */
        WORSE,
        /** Neither. */
        NEUTRAL
    }
}
