package org.ecovsl.report;

/**
 * A figure at the top of a page.
 *
 * @param label what it measures, such as "CO"
 * @param value set large, such as "-36.2%"
 * @param detail set small, such as "276 kg to 176 kg"; may be empty
 * @param tone whether it is good news
 */
public record Headline(String label, String value, String detail, Tone tone) {
    /** How a figure compares with its baseline. */
    public enum Tone {
        /** An improvement. */
        BETTER,
        /** A loss. */
        WORSE,
        /** Neither, or no comparison. */
        NEUTRAL
    }
}
