package org.ecovsl.api;

/**
 * The sizes of the vectors that a model or plant exchanges. A control vector has the signs' limits in km/h, then the
 * meters' rates from 0 to 1.
 *
 * @param origins places where demand enters and may queue; the mainline is origin 0
 * @param sections stretches that are measured and accounted for separately, from upstream
 * @param signs speed limit signs, from upstream
 * @param meters ramp meters, from upstream
 */
public record Layout(int origins, int sections, int signs, int meters) {
    /** One queue, one sign and the section behind it. */
    public static final Layout SINGLE_SIGN = new Layout(1, 1, 1, 0);

    /** The length of a control vector. */
    public int controls() {
        return signs + meters;
    }
}
