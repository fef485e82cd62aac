package org.ecovsl.detector;

import java.util.Optional;

/** Seconds since 1970 in UTC, or milliseconds, microseconds or nanoseconds, as the size of the number shows. */
final class EpochTime implements TimeForm {
    /** The years 1989 and 2096. */
    private static final double EARLIEST_S = 6e8;

    private static final double LATEST_S = 4e9;

    @Override
    public Optional<Stamp> read(String text) {
        double seconds = new Numbers().parse(text);
        for (int finer = 0; finer < 3 && seconds > LATEST_S; finer++) {
            seconds /= 1000;
        }
        return seconds >= EARLIEST_S && seconds <= LATEST_S
                ? Optional.of(Stamp.of((long) seconds, "Z"))
                : Optional.empty();
    }

    @Override
    public boolean fits(TimeSample column) {
        return (column.isNamedTime() || column.nameHas(Heading.DATE_NAME))
                && column.mostly(entry -> read(entry).isPresent());
    }

    @Override
    public boolean hasDate() {
        return true;
    }

    @Override
    public String description() {
        return "epoch times, and are read in UTC";
    }
}
