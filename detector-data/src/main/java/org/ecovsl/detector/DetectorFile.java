package org.ecovsl.detector;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Spelling;
import org.ecovsl.table.internal.Rows;

/**
 * Reads one station's traffic from a file as an agency exports it. It decides from the whole file's evidence, notes what
 * it assumed, and where the file is ambiguous names the option that settles it.
 */
public final class DetectorFile {
    /** The options of {@link #read}, none of which is required. */
    public static final List<Parameter<?>> OPTIONS = Options.ALL;

    private static final double USUAL_MAX_GAP_MIN = 60;

    private DetectorFile() {}

    /**
     * Reads a file as a stream, keeping only the chosen window.
     *
     * @param options values for {@link #OPTIONS}
     * @throws InputException if the file is unreadable or ambiguous; each problem starts with an option's key or "file"
     */
    public static Counts read(Path file, Settings options) {
        LocalDateTime from = options.find(Options.FROM).orElse(LocalDateTime.MIN);
        LocalDateTime to = options.find(Options.TO).orElse(LocalDateTime.MAX);
        if (!from.isBefore(to)) {
            throw new InputException("to: is " + to + ", but must be after 'from' (" + from
                    + "). For one whole day, give the next day.");
        }
        try {
            String sheet = sheet(file, options);
            double[] factors = {1, 1, 1};
            Optional<Counts> counts = pass(file, sheet, options, factors);
            return counts.isPresent()
                    ? counts.get()
                    : pass(file, sheet, options, factors).orElseThrow();
        } catch (IOException e) {
            throw new InputException("file: " + file + " cannot be read (" + e.getMessage() + ").");
        } catch (InputException e) {
            throw e.getMessage() != null && e.getMessage().startsWith(file.toString())
                    ? new InputException("file: " + e.getMessage())
                    : e;
        }
    }

    /** As {@link #read(Path, Settings)}, for a known road. Its capacity helps to tell counts from hourly rates. */
    public static Counts read(Path file, Settings options, Road road) {
        return read(file, options.with(Options.ROAD_CAPACITY, road.capacityVph()));
    }

    private static String sheet(Path file, Settings options) throws IOException {
        List<String> sheets = Rows.sheets(file);
        Optional<String> given = options.find(Options.SHEET);
        if (given.isPresent()) {
            return sheets.stream()
                    .filter(given.get()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new InputException("sheet: " + Spelling.unknown("sheet", given.get(), sheets)));
        }
        // Sheets of notes may hold numbers, so those with dates come first.
        List<String> timed = new ArrayList<>();
        List<String> dated = new ArrayList<>();
        for (String sheet : sheets.size() == 1 ? List.<String>of() : sheets) {
            try (Rows rows = Rows.open(file, sheet)) {
                Sample sample = new Sample(Layout.plain(new Table(rows, Settings.DEFAULTS)));
                List<TimeField> fields =
                        sample.rows.size() > 1 ? new TimeFields(sample, new Choices(Settings.DEFAULTS)).all : List.of();
                if (!fields.isEmpty()) {
                    (fields.stream().anyMatch(field -> field.form().hasDate()) ? dated : timed).add(sheet);
                }
            }
        }
        List<String> found = dated.isEmpty() ? timed : dated;
        if (found.size() > 1) {
            throw new InputException("sheet: is missing, and may be any of " + String.join(", ", found) + ".");
        }
        return (found.isEmpty() ? sheets : found).get(0);
    }

    /** Nothing if the pass has changed {@code factors}, and must be made again. */
    private static Optional<Counts> pass(Path file, String sheet, Settings given, double[] factors) throws IOException {
        try (Rows rows = Rows.open(file, sheet)) {
            Table table = Layout.plain(new Table(rows, given));
            Choices options = table.choices();
            Sample sample = new Sample(table);
            if (sample.rows.isEmpty()) {
                throw new InputException("file: " + file + " has no row with a time and a number. It was read as "
                        + rows.format() + ".");
            }
            List<String> notes = new ArrayList<>(List.of("The file is " + rows.format() + ", "
                    + (!options.layout().isEmpty()
                            ? "read as " + options.layout() + ", with"
                            : sample.header.isEmpty() ? "without a header and" : "with a header and")
                    + " data from line " + table.head.get(sample.dataFrom).line() + "."));
            Columns columns = new Columns(sample, options, notes);
            Scan scan = new Scan(table, sample, columns, rows.hasDecimalPoints(), factors, notes);
            if (scan.mustRepeat) {
                return Optional.empty();
            }
            Timeline timeline =
                    new Timeline(scan, sample, columns, scan.dateOrder.isDayFirst(options, notes), options, notes);
            return Optional.of(counts(scan, timeline, sample, columns, options, notes));
        }
    }

    private static Counts counts(
            Scan scan, Timeline timeline, Sample sample, Columns columns, Choices options, List<String> notes) {
        long intervalS = timeline.timing.intervalS();
        double[] flows = Arrays.copyOf(timeline.values, timeline.size);
        double[] speeds = Arrays.copyOf(timeline.speeds, timeline.size);
        if (timeline.lanes.count > 1 || columns.flows.length > 1) {
            notes.add(
                    columns.flows.length > 1
                            ? "The flow is the sum of " + columns.flows.length + " columns."
                            : "Each interval has " + timeline.lanes.count + " rows, which were added as lanes.");
        }
        if (timeline.lanes.repeats > 0) {
            notes.add(timeline.lanes.repeats + " repeated row(s) were counted once.");
        }
        String more = columns.flows.length > 1 ? " and the rest" : "";
        double toKmh = columns.speeds.length == 0
                ? Double.NaN
                : SpeedUnit.toKmh(speeds, sample.list(columns.speeds[0]) + more, options, notes);
        scan.vehicles.ifPresent(vehicles -> vehicles.fillEmpty(flows, notes));
        double toVph = columns.perVehicle
                ? (double) Clock.HOUR_S / intervalS
                : new FlowUnit(
                                sample.list(columns.flows[0]) + more,
                                flows,
                                intervalS,
                                new FlowUnit.Road(
                                        namedLanes(scan, timeline, sample, columns),
                                        scan.occupancies.lanesIfRates(toKmh)))
                        .toVph(options, notes);
        Arrays.setAll(speeds, i -> flows[i] >= 0 ? speeds[i] * toKmh : Double.NaN);
        Arrays.setAll(flows, i -> flows[i] * toVph);
        fill(
                flows,
                (int) (60 * options.find(Options.MAX_GAP).orElse(USUAL_MAX_GAP_MIN) / intervalS),
                timeline.startsS,
                notes);
        Counts counts = new Counts(intervalS, Arrays.copyOf(timeline.startsS, timeline.size), flows, speeds, notes);
        return options.find(Options.INTERVAL)
                .filter(minutes -> !columns.perVehicle)
                .map(minutes -> counts.joined(Math.round(60 * minutes), notes))
                .orElse(counts);
    }

    /** The lanes that the file calls lanes, in rows or in columns; 0 if it has none. */
    private static int namedLanes(Scan scan, Timeline timeline, Sample sample, Columns columns) {
        if (columns.lane >= 0 && sample.is(ColumnKind.LANE, columns.lane)) {
            return timeline.lanes.count;
        }
        return columns.flows.length > 1 && sample.is(ColumnKind.LANE, columns.flows[0]) ? scan.usedFlowColumns() : 0;
    }

    /** Draws a straight line across each short gap, and holds the nearest value at an end. */
    private static void fill(double[] flows, int longest, long[] startsS, List<String> notes) {
        int filled = 0;
        int first = 0;
        for (int from = 0; from < flows.length; from++) {
            int to = Counts.gapEnd(flows, from);
            if (to > from && to - from <= longest && to - from < flows.length) {
                double before = flows[from > 0 ? from - 1 : to];
                double after = to < flows.length ? flows[to] : before;
                for (int i = from; i < to; i++) {
                    flows[i] = before + (after - before) * (i - from + 1) / (to - from + 1);
                }
                first = filled == 0 ? from : first;
                filled += to - from;
            }
            from = Math.max(from, to - 1);
        }
        if (filled > 0) {
            notes.add(filled + " missing interval(s) were filled from their neighbours, the first at "
                    + Clock.time(startsS[first]) + ".");
        }
    }
}
