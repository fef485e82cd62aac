package org.ecovsl.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggestions for misspelt names, so that every part words them alike. */
public final class Spelling {
    private Spelling() {}

    /** Says that a name is unknown, with the likeliest meaning and the valid names. */
    public static String unknown(String what, String name, Collection<String> valid) {
        String hint = nearest(name, valid)
                .map(guess -> " Did you mean '" + guess + "'?")
                .orElse("");
        return "unknown " + what + " '" + name + "'." + hint + " Allowed: " + String.join(", ", valid) + ".";
    }

    /** The valid name that is closest to a given one, if any is close enough to be meant. */
    public static Optional<String> nearest(String name, Collection<String> valid) {
        String typed = name.toLowerCase(Locale.ROOT);
        return valid.stream()
                .filter(candidate -> isClose(typed, candidate.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT))));
    }

    private static boolean isClose(String typed, String candidate) {
        boolean partOfIt = typed.length() >= 3 && candidate.contains(typed);
        return partOfIt || distance(typed, candidate) <= Math.max(2, candidate.length() / 3);
    }

    /** Levenshtein's edit distance. */
    public static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
