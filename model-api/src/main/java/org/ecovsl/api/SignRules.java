package org.ecovsl.api;

/**
 * What real signs can show. These rules replace the bound on how fast a limit may rise; {@link SignBoard} applies them.
 *
 * @param incrementKmh limits are multiples of this, apart from the highest limit, at which a sign is blank
 * @param maxChangeKmh the largest change from one control step to the next; may be infinite
 * @param maxDifferenceKmh the largest difference between neighbouring signs; may be infinite
 * @param minHoldH the least time between two changes of a sign
 */
public record SignRules(double incrementKmh, double maxChangeKmh, double maxDifferenceKmh, double minHoldH) {
    /** Refuses rules under which a sign could never change. */
    public SignRules {
        if (!(incrementKmh >= 1 && maxChangeKmh >= incrementKmh && maxDifferenceKmh >= incrementKmh && minHoldH >= 0)) {
            throw new IllegalArgumentException(
                    "Signs need an increment of 1 km/h or more, largest changes of at least that, and a hold of 0 or more");
        }
    }
}
