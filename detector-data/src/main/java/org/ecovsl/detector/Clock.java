package org.ecovsl.detector;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.stream.Stream;

/** Local clock times as seconds, and the hours at which clocks are known to change. */
final class Clock {
    static final int DAY_S = 86_400;
    static final int HOUR_S = 3600;

    /** Files do not name their zone. These cover the rules of Europe, North America, Australia and New Zealand. */
    private static final List<ZoneId> ZONES = Stream.of(
                    "Europe/London",
                    "Europe/Berlin",
                    "Europe/Helsinki",
                    "America/New_York",
                    "Australia/Sydney",
                    "Pacific/Auckland")
            .map(ZoneId::of)
            .toList();

    private Clock() {}

    static long seconds(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC);
    }

    static LocalDateTime time(long seconds) {
        return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
    }

    /** Whether some zone's clocks skip, or else repeat, the hour in which a time lies. */
    static boolean changes(long seconds, boolean skipping) {
        LocalDateTime time = time(seconds);
        if (time.getDayOfWeek() != DayOfWeek.SUNDAY || time.getHour() > 3) {
            return false;
        }
        return ZONES.stream().anyMatch(zone -> {
            ZoneOffsetTransition change = zone.getRules().getTransition(time);
            return change != null && change.isGap() == skipping;
        });
    }
}
