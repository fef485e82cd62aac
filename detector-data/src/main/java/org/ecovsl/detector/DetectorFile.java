package org.ecovsl.detector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/** Reads one series of counts from a delimited file with a header, in one pass, keeping only the chosen window. */
public final class DetectorFile {
    static final Parameter<String> TIME_COLUMN =
            name("time_column", "The column with each interval's start; found if there is only one");
    static final Parameter<String> FLOW_COLUMN =
            name("flow_column", "The column with the counts; found if its name is clear");
    static final Parameter<Map<String, String>> WHERE = Parameter.of(
            "where",
            "Keeps the rows that have these values",
            "a block of columns and values, such as {station: 500012}",
            DetectorFile::filters);
    private static final Parameter<LocalDateTime> FROM = time("from", "The start of the window; by default the file's");
    private static final Parameter<LocalDateTime> TO = time("to", "The end of the window, which is not part of it");
    private static final Parameter<String> FLOW_UNIT = Parameter.choice(
            "flow_unit",
            "Vehicles per interval or per hour; by default counts, unless the column's name says veh/h",
            "count",
            "vph");
    private static final Parameter<String> DATE_ORDER = Parameter.choice(
            "date_order", "How to read 03/07/2017, where the file does not show it", "day-first", "month-first");

    /** The options of {@link #read}, none of which is required. */
    public static final List<Parameter<?>> OPTIONS =
            List.of(TIME_COLUMN, FLOW_COLUMN, WHERE, FROM, TO, FLOW_UNIT, DATE_ORDER);

    /** About twelve full lanes. More than this is a rate taken for a count, or a code for a missing value. */
    private static final double PLAUSIBLE_VPH = 30_000;

    private static final Pattern PER_HOUR = Pattern.compile("(?i)vph|hourly|(/|per|veh)[ _]*(h|hr|hour)(?![a-z])");
    private static final Pattern PER_MINUTES = Pattern.compile("(?i)(?:/|per)[ _]*(\\d{0,4})[ _-]*min");

    private DetectorFile() {}

    /**
     * Reads a file.
     *
     * @param options values for {@link #OPTIONS}
     * @throws InputException if the file is unreadable or ambiguous; each problem starts with an option's key or "file"
     */
    public static Counts read(Path file, Settings options) {
        LocalDateTime from = options.find(FROM).orElse(LocalDateTime.MIN);
        LocalDateTime to = options.find(TO).orElse(LocalDateTime.MAX);
        if (!from.isBefore(to)) {
            throw new InputException("to: is " + to + ", but must be after 'from' (" + from
                    + "). For one whole day, give the next day.");
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException("file: " + file + (Files.exists(file) ? " is not a file." : " does not exist."));
        }
        try (Table table = Table.open(file)) {
            Columns columns = new Columns(table, options);
            Timeline monthFirst = new Timeline(false, from, to);
            Timeline dayFirst = new Timeline(true, from, to);
            boolean ambiguous = false;
            do {
                if (columns.isSelected()) {
                    Stamp stamp = columns.stamp();
                    ambiguous |= stamp.ambiguous();
                    monthFirst.add(stamp, table, columns::value);
                    dayFirst.add(stamp, table, columns::value);
                }
            } while (table.next());
            Timeline chosen = options.find(DATE_ORDER)
                    .map(order -> order.equals(dayFirst.order()) ? dayFirst : monthFirst)
                    .orElseGet(() -> Timeline.likelier(monthFirst, dayFirst));
            return counts(chosen, columns.flowName(), options, ambiguous ? ", dates " + chosen.order() : "");
        } catch (IOException e) {
            throw new InputException("file: " + file + " cannot be read (" + e + ").");
        }
    }

    private static Counts counts(Timeline timeline, String column, Settings options, String dates) {
        Duration interval = timeline.checkedInterval();
        long intervalS = interval.toSeconds();
        Optional<String> unit = options.find(FLOW_UNIT);
        boolean isRate = unit.map("vph"::equals).orElse(PER_HOUR.matcher(column).find());
        Matcher minutes = PER_MINUTES.matcher(column);
        if (unit.isEmpty()
                && minutes.find()
                && intervalS != 60 * (minutes.group(1).isEmpty() ? 1 : Long.parseLong(minutes.group(1)))) {
            throw new InputException("flow_unit: is missing, and '" + column + "' does not fit rows that are "
                    + intervalS + " s apart. Restore the missing rows, or give count or vph.");
        }
        double[] flowsVph = Arrays.stream(timeline.values())
                .map(value -> isRate ? value : value * 3600 / intervalS)
                .toArray();
        for (int i = 0; i < flowsVph.length && unit.isEmpty(); i++) {
            if (flowsVph[i] > PLAUSIBLE_VPH) {
                throw new InputException(
                        "flow_unit: is missing, and '" + column + "' gives " + Math.round(flowsVph[i]) + " veh/h at "
                                + timeline.start().plus(interval.multipliedBy(i))
                                + ". Give vph if the column holds hourly rates or count if it holds counts; correct the row if it is a code for a missing value.");
            }
        }
        DemandProfile profile = DemandProfile.held(intervalS / 3600.0, flowsVph);
        return new Counts(
                timeline.start(),
                profile,
                "read " + Math.round(profile.vehicles()) + " vehicles from '" + column + "' as "
                        + (isRate ? "veh/h" : "counts") + " in " + flowsVph.length + " intervals of " + intervalS
                        + " s, the first starting "
                        + timeline.start() + dates + ".");
    }

    private static Parameter<String> name(String key, String description) {
        return Parameter.of(key, description, "a column's name", DetectorFile::text);
    }

    private static Parameter<LocalDateTime> time(String key, String description) {
        return Parameter.of(
                key,
                description,
                "a date, or a date and time, such as 2017-03-07 or 2017-03-07 06:30",
                value -> text(value)
                        .flatMap(text -> Stamp.parse(text).or(() -> Stamp.parse(text + " 00:00")))
                        .filter(stamp -> !stamp.ambiguous())
                        .flatMap(stamp -> stamp.read(false)));
    }

    private static Optional<String> text(Object value) {
        return value instanceof Map || value instanceof List
                ? Optional.empty()
                : Optional.of(value.toString().strip());
    }

    private static Optional<Map<String, String>> filters(Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            return Optional.empty();
        }
        Map<String, String> filters = new LinkedHashMap<>();
        given.forEach((column, wanted) -> text(wanted).ifPresent(text -> filters.put(column.toString(), text)));
        return filters.size() == given.size() ? Optional.of(filters) : Optional.empty();
    }
}
