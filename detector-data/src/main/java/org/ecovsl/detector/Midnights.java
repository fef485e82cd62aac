package org.ecovsl.detector;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;

/** Gives times of day their day in a file without dates: where the clock starts again, a day has passed. */
final class Midnights {
    /** Rows on the two sides of midnight are at most this far apart. */
    private static final int MAX_STEP_S = 6 * Clock.HOUR_S;

    private static final int MAX_SERIES = 10_000;
    private static final Pattern DAY_NAME = Pattern.compile("(?i)dat|day|tag|dag|jour|fecha|week");

    private final Sample sample;
    private final Columns columns;

    /** 1 if the rows run forwards, -1 if backwards, and 0 if they are in no order. */
    private final int direction;

    /** Each lane and station has its own clock, since one may follow the whole of another. */
    private final Map<List<String>, Series> series = new HashMap<>();

    private boolean crossed;

    private static final class Series {
        List<String> lastRow = List.of();
        long lastS;
        int day;

        /** The unused columns whose entries have changed within a day. */
        final Set<Integer> changing = new HashSet<>();
    }

    Midnights(Sample sample, Columns columns) {
        this.sample = sample;
        this.columns = columns;
        long[] seconds = sample.rows.stream()
                .flatMap(row -> columns.time.read(row).stream())
                .mapToLong(stamp -> stamp.seconds(false))
                .toArray();
        direction = (int) Math.round(0.8
                * IntStream.range(1, seconds.length)
                        .mapToDouble(i ->
                                Math.signum(Math.IEEEremainder((double) (seconds[i] - seconds[i - 1]), Clock.DAY_S)))
                        .filter(sign -> sign != 0)
                        .average()
                        .orElse(0));
    }

    /** A row's time, on its day. */
    Stamp place(Stamp stamp, List<String> row) {
        List<String> key = IntStream.concat(
                        IntStream.of(columns.stations),
                        IntStream.of(columns.lane).filter(i -> i >= 0))
                .mapToObj(i -> Sample.entry(row, i))
                .toList();
        if (series.size() > MAX_SERIES) {
            throw new InputException("where: is needed, since the file has over " + MAX_SERIES + " stations or lanes.");
        }
        Series own = series.computeIfAbsent(key, unused -> new Series());
        long seconds = stamp.seconds(false);
        if (!own.lastRow.isEmpty()) {
            long backS = direction * (own.lastS - seconds);
            boolean isNextDay = backS >= Clock.DAY_S - MAX_STEP_S && backS < Clock.DAY_S;
            checkSameSeries(own, row, isNextDay);
            own.day += isNextDay ? direction : 0;
            crossed |= isNextDay;
        }
        own.lastRow = row;
        own.lastS = seconds;
        return own.day == 0 ? stamp : Stamp.of(seconds + (long) own.day * Clock.DAY_S, "Z");
    }

    /** A label that changes only where the clock starts again may name another place, and not another day. */
    private void checkSameSeries(Series own, List<String> row, boolean isNextDay) {
        for (int column : columns.others) {
            String before = Sample.entry(own.lastRow, column);
            if (!before.equals(Sample.entry(row, column)) && !own.changing.contains(column)) {
                if (!isNextDay) {
                    own.changing.add(column);
                } else if (!DAY_NAME.matcher(sample.names.get(column)).find() && !columns.selection.uses(column)) {
                    throw new InputException(
                            "where: is needed, since the clock starts again where " + sample.list(column)
                                    + " changes from " + before + " to " + Sample.entry(row, column)
                                    + ". Choose one; or, to add them, name the column as lane_column.");
                }
            }
        }
    }

    void note(List<String> notes) {
        if (crossed) {
            notes.add("Where the clock starts again, a new day begins.");
        }
    }
}
