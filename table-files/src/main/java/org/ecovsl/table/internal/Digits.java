package org.ecovsl.table.internal;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Digits {
    private Digits() {}

    /** The shortest text that reads back as exactly this number. A whole number has no decimal point. */
    public static String exact(double value) {
        // Double.toString gives other digits before JDK 19.
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }
}
