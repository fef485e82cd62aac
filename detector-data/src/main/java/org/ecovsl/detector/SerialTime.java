package org.ecovsl.detector;

import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** A spreadsheet's number for a date and time: days since the end of 1899, such as 45370.25. */
final class SerialTime implements TimeForm {
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    /** The years 1982 and 2064. */
    private static final double EARLIEST = 30_000;

    private static final double LATEST = 60_000;
    private static final Pattern DAY_NAME = Pattern.compile("(?i)dat|(?<!of.?)day|tag|jour|fecha|serial");

    @Override
    public Optional<Stamp> read(String text) {
        double days = new Numbers().parse(text);
        return days >= EARLIEST && days <= LATEST
                ? Optional.of(Stamp.of(Elapsed.DAYS.seconds(text) + DAY_ZERO.toEpochDay() * Clock.DAY_S, ""))
                : Optional.empty();
    }

    @Override
    public boolean fits(TimeSample column) {
        if (!column.isNamedTime()
                || Elapsed.namesAUnit(column)
                || !column.mostly(entry -> read(entry).isPresent())) {
            return false;
        }
        // Seconds of the day are as large, but lie further apart than an hour does here.
        return column.nameHas(DAY_NAME) || TimeSample.step(column.numbers()) < 1.1 / 24;
    }

    @Override
    public boolean hasDate() {
        return true;
    }

    @Override
    public String description() {
        return "a spreadsheet's serial numbers";
    }
}
