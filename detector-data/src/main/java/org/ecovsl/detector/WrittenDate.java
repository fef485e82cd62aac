package org.ecovsl.detector;

import java.util.Optional;

/** A date with or without a time, such as 2017-03-07 06:15, 7 Mar 2017 or 20170307. */
final class WrittenDate implements TimeForm {
    @Override
    public Optional<Stamp> read(String text) {
        return Stamp.parse(text, true);
    }

    @Override
    public boolean fits(TimeSample column) {
        if (column.mostly(entry -> Stamp.parse(entry, false).isPresent())) {
            return true;
        }
        // Bare digits may be other numbers that make a date by chance, so nearly all must make one.
        return column.nameHas(Heading.DATE_NAME)
                && column.entries().stream().filter(this::isRealDate).count()
                        >= Math.max(1, 0.95 * column.entries().size() - 1)
                && column.mostly(this::isRealDate);
    }

    private boolean isRealDate(String entry) {
        return read(entry)
                .filter(stamp -> stamp.exists(false) && stamp.secondOfDay() <= Clock.DAY_S)
                .isPresent();
    }

    @Override
    public boolean hasDate() {
        return true;
    }
}
