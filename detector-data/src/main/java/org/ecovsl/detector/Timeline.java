package org.ecovsl.detector;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.ecovsl.api.InputException;
import org.jspecify.annotations.Nullable;

/** The rows that fall in a window when dates are read in one order. Faults wait until that order has been chosen. */
final class Timeline {
    private static final int MAX_INTERVALS = 200_000;

    private final boolean dayFirst;
    private final LocalDateTime from;
    private final LocalDateTime to;
    private final NavigableMap<LocalDateTime, Double> values = new TreeMap<>();
    private final TreeSet<LocalDate> days = new TreeSet<>();
    private LocalDateTime earliest = LocalDateTime.MAX;
    private LocalDateTime latest = LocalDateTime.MIN;
    private @Nullable LocalDateTime previous;
    private long shortestStepS = Long.MAX_VALUE;
    private @Nullable InputException impossibleDate;
    private @Nullable InputException fault;

    /** Takes {@link LocalDateTime#MIN} and {@link LocalDateTime#MAX} for open ends. */
    Timeline(boolean dayFirst, LocalDateTime from, LocalDateTime to) {
        this.dayFirst = dayFirst;
        this.from = from;
        this.to = to;
    }

    /** Takes the table's present row; its value is read only inside the window. */
    void add(Stamp stamp, Table table, Supplier<Double> value) {
        if (impossibleDate != null) {
            return;
        }
        LocalDateTime time = stamp.read(dayFirst).orElse(null);
        if (time == null) {
            impossibleDate = table.problem(
                    "has a date that does not exist" + (stamp.ambiguous() ? ", read " + order() : "") + ".");
            return;
        }
        days.add(time.toLocalDate());
        earliest = time.isBefore(earliest) ? time : earliest;
        latest = time.isAfter(latest) ? time : latest;
        noteStep(previous, time);
        previous = time;
        if (fault != null || time.isBefore(from) || !time.isBefore(to)) {
            return;
        }
        try {
            if (values.put(time, value.get()) != null) {
                fault = table.problem("repeats the time " + time + ". Choose one station and lane with 'where',"
                        + " or leave out a change of the clock with 'from' and 'to'.");
            } else if (values.size() > MAX_INTERVALS) {
                fault = table.problem("is past the limit of " + MAX_INTERVALS + " intervals. Narrow 'from' and 'to'.");
            }
            noteStep(values.lowerKey(time), time);
            noteStep(values.higherKey(time), time);
        } catch (InputException e) {
            fault = e;
        }
    }

    private void noteStep(@Nullable LocalDateTime other, LocalDateTime time) {
        if (other != null && !other.equals(time)) {
            shortestStepS = Math.min(shortestStepS, Math.abs(ChronoUnit.SECONDS.between(other, time)));
        }
    }

    /** Chooses by dates that exist, then by days that follow each other, then by rows in the window. */
    static Timeline likelier(Timeline one, Timeline other) {
        if (one.isPossible() != other.isPossible()) {
            return one.isPossible() ? one : other;
        }
        if (!one.isPossible()) {
            return one.days.size() >= other.days.size() ? one : other;
        }
        if (one.isUnbroken() != other.isUnbroken()) {
            return one.isUnbroken() ? one : other;
        }
        if (one.isEmpty() != other.isEmpty()) {
            return one.isEmpty() ? other : one;
        }
        if (List.copyOf(one.values.values()).equals(List.copyOf(other.values.values()))) {
            return one;
        }
        throw new InputException("date_order: is missing, and the file's dates fit both day-first and month-first.");
    }

    private boolean isPossible() {
        return impossibleDate == null;
    }

    private boolean isEmpty() {
        return values.isEmpty() && fault == null;
    }

    private boolean isUnbroken() {
        return !days.isEmpty() && ChronoUnit.DAYS.between(days.first(), days.last()) == days.size() - 1;
    }

    String order() {
        return dayFirst ? "day-first" : "month-first";
    }

    LocalDateTime start() {
        return values.firstKey();
    }

    double[] values() {
        return values.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The interval between rows; refuses a window that evenly spaced rows do not fill. */
    Duration checkedInterval() {
        InputException first = impossibleDate != null ? impossibleDate : fault;
        if (first != null) {
            throw first;
        }
        if (days.isEmpty()) {
            throw new InputException("where: matches no row of the file.");
        }
        if (shortestStepS == Long.MAX_VALUE) {
            throw new InputException("file: has one time only, so the length of its interval is unknown.");
        }
        Duration interval = Duration.ofSeconds(shortestStepS);
        String extent = ", but the rows run from " + earliest + " to " + latest.plus(interval);
        boolean opensEarly = !from.equals(LocalDateTime.MIN)
                && (values.isEmpty() || !start().minus(interval).isBefore(from));
        if (opensEarly) {
            throw new InputException("from: is " + from + extent + ", with none at that time.");
        }
        if (!to.equals(LocalDateTime.MAX)
                && (values.isEmpty() || values.lastKey().plus(interval).isBefore(to))) {
            throw new InputException("to: is " + to + extent + ", with none just before that time.");
        }
        LocalDateTime expected = start();
        for (LocalDateTime time : values.keySet()) {
            if (!time.equals(expected)) {
                throw new InputException("file: has rows " + shortestStepS + " s apart, but none from " + expected
                        + " to " + time + ". Fill the gap, or leave it out with 'from' and 'to'.");
            }
            expected = time.plus(interval);
        }
        return interval;
    }
}
