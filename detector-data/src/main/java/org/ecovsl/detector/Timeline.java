package org.ecovsl.detector;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ecovsl.api.InputException;

/** Lays a file's rows on an unbroken line of intervals, across changes of the clock. What is missing is NaN. */
final class Timeline {
    static final int MAX_INTERVALS = 2_000_000;

    final Timing timing;
    final Lanes lanes;
    final long[] startsS;
    final double[] values;
    final double[] speeds;
    int size;

    private final Map<Long, int[]> rows = new HashMap<>();

    Timeline(Scan scan, Sample sample, Columns columns, boolean dayFirst, Choices options, List<String> notes) {
        Records records = scan.records;
        for (int i = 0; i < records.size && dayFirst; i++) {
            records.seconds[i] += (long) Clock.DAY_S * records.dayFirstShift[i];
        }
        long fromS = options.find(Options.FROM).map(Clock::seconds).orElse(Long.MIN_VALUE / 2);
        long toS = options.find(Options.TO).map(Clock::seconds).orElse(Long.MAX_VALUE / 2);
        int[] order = IntStream.of(records.byTime())
                .filter(i ->
                        records.seconds[i] >= fromS - 2 * Clock.HOUR_S && records.seconds[i] <= toS + 2 * Clock.HOUR_S)
                .toArray();
        String span = "the file's rows run from " + Clock.time(scan.earliest[dayFirst ? 1 : 0]) + " to "
                + Clock.time(scan.latest[dayFirst ? 1 : 0]) + ".";
        if (order.length == 0) {
            throw new InputException(
                    (fromS > Long.MIN_VALUE / 2 ? "from" : "to") + ": leaves no rows in the window; " + span);
        }
        timing = Timing.of(scan, order, columns.time, dayFirst, options, notes);
        long intervalS = timing.intervalS();
        group(records, order);
        lanes = new Lanes(scan, List.copyOf(rows.values()), sample, columns);
        long firstS = Collections.min(rows.keySet());
        long lastS = Collections.max(rows.keySet());
        long startS = fromS > Long.MIN_VALUE / 2 ? fromS + Math.floorMod(firstS - fromS, intervalS) : firstS;
        long endS = toS < Long.MAX_VALUE / 2 ? toS : lastS + intervalS;
        long slackS = Math.max(intervalS, Clock.HOUR_S);
        if (startS + slackS < scan.earliest[dayFirst ? 1 : 0] - timing.lagS() || startS >= endS) {
            throw new InputException("from: is " + Clock.time(fromS) + ", but " + span);
        }
        if (endS - slackS > scan.latest[dayFirst ? 1 : 0] + intervalS) {
            throw new InputException("to: is " + Clock.time(toS) + ", but " + span);
        }
        long count = (endS - startS + intervalS - 1) / intervalS;
        if (count > MAX_INTERVALS) {
            throw new InputException(
                    "file: has " + count + " intervals in the window, but the limit is " + MAX_INTERVALS + "; " + span);
        }
        int room = (int) (count + (count * intervalS / (100L * Clock.DAY_S) + 1) * (Clock.HOUR_S / intervalS + 1));
        startsS = new long[room];
        values = new double[room];
        speeds = new double[room];
        // Stamps with one fixed offset from UTC follow no clock.
        boolean local = intervalS <= Clock.HOUR_S && (scan.offsets.size() > 1 || scan.offsets.contains(""));
        for (long timeS = startS; timeS < endS; ) {
            timeS = local && (Clock.changes(timeS, true) || Clock.changes(timeS, false))
                    ? layHour(records, timeS, endS, notes)
                    : lay(timeS, rowsAt(timeS));
        }
    }

    private void group(Records records, int[] order) {
        for (int from = 0; from < order.length; ) {
            long startS = timing.startOf(records.seconds[order[from]], records.line[order[from]]);
            int to = from + 1;
            while (to < order.length && timing.startOf(records.seconds[order[to]], records.line[order[to]]) == startS) {
                to++;
            }
            rows.put(startS, Arrays.copyOfRange(order, from, to));
            from = to;
        }
    }

    private int[] rowsAt(long startS) {
        return rows.getOrDefault(startS, new int[0]);
    }

    private long lay(long startS, int[] group) {
        lanes.join(group);
        startsS[size] = startS;
        values[size] = lanes.flow;
        speeds[size++] = lanes.speed;
        return startS + timing.intervalS();
    }

    /** An hour in which clocks may change: it is left out if it is empty, and laid twice if its rows come twice. */
    private long layHour(Records records, long fromS, long endS, List<String> notes) {
        long toS = Math.min(endS, (Math.floorDiv(fromS, Clock.HOUR_S) + 1) * Clock.HOUR_S);
        long[] starts = LongStream.iterate(fromS, start -> start < toS, start -> start + timing.intervalS())
                .toArray();
        boolean empty = Arrays.stream(starts)
                .allMatch(start -> IntStream.of(rowsAt(start)).noneMatch(i -> records.flow[i] > 0));
        boolean trafficBefore = size > 0 && values[size - 1] > 0;
        if (empty && trafficBefore && Clock.changes(fromS, true)) {
            notes.add("The clocks skip the hour from " + Clock.time(fromS) + ", so it is left out.");
        } else if (Clock.changes(fromS, false)
                && Arrays.stream(starts).allMatch(start -> lanes.isDoubled(rowsAt(start)))) {
            notes.add("The clocks repeat the hour from " + Clock.time(fromS) + ", so it is there twice.");
            Arrays.stream(starts).forEach(start -> lay(start, Arrays.copyOfRange(rowsAt(start), 0, lanes.count)));
            Arrays.stream(starts)
                    .forEach(start -> lay(start, Arrays.copyOfRange(rowsAt(start), lanes.count, 2 * lanes.count)));
        } else {
            Arrays.stream(starts).forEach(start -> lay(start, rowsAt(start)));
        }
        return starts[starts.length - 1] + timing.intervalS();
    }
}
