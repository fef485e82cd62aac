package org.ecovsl.report.internal;

import java.util.regex.Pattern;

/** Rules for names and labels. */
final class Names {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9_-]{0,99}");
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}]");

    private Names() {}

    static void checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException(
                    "An id is a lower-case letter and up to 99 more, or digits, '-' and '_', not '" + id + "'");
        }
    }

    /** Replaces by a space whatever could steer a terminal or is not allowed in XML. */
    static String oneLine(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    static String withUnit(String label, String unit) {
        return unit.isEmpty() ? label : label + " (" + unit + ")";
    }
}
