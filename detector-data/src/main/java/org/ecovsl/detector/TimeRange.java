package org.ecovsl.detector;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An interval by its two ends, such as 0700_0715, 07:00-07:15, 7-8 or 11:00-12:00 PM. It is read as its start. */
final class TimeRange implements TimeForm {
    private static final String END = "(\\d\\d?)(?:[:._h]?([0-5]\\d)(?::00)?)?[ _]?(?:([ap])\\.?m\\.?|h|uhr)?";
    private static final Pattern RANGE = Pattern.compile("(?i)" + END + "[ _]*(?:[-_\u2013~]|to|bis)[ _]*" + END);
    private static final int HALF_DAY_S = Clock.DAY_S / 2;

    @Override
    public Optional<Stamp> read(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return Optional.empty();
        }
        int startS = seconds(range, 1);
        int endS = seconds(range, 4);
        if (range.group(3) == null && range.group(6) != null) {
            // Only the end says AM or PM, and the start is less than half a day before it.
            startS = Math.floorMod(endS - Math.floorMod(endS - startS, HALF_DAY_S), Clock.DAY_S);
        }
        return startS < Clock.DAY_S && endS <= Clock.DAY_S ? Optional.of(Stamp.NO_DATE.at(startS)) : Optional.empty();
    }

    private static int seconds(Matcher range, int group) {
        int hour = Integer.parseInt(range.group(group));
        String half = range.group(group + 2);
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return Clock.HOUR_S * hour + 60 * Integer.parseInt(Objects.requireNonNullElse(range.group(group + 1), "0"));
    }

    @Override
    public boolean fits(TimeSample column) {
        // Elsewhere than under a time's name, 5-10 may be a class of lengths and 101_0 a detector.
        return column.mostly(entry -> read(entry).isPresent()
                && (column.isNamedTime() || entry.contains(":") || entry.matches("\\d{4}\\D+\\d{4}")));
    }

    @Override
    public boolean hasDate() {
        return false;
    }

    @Override
    public String description() {
        return "ranges";
    }
}
