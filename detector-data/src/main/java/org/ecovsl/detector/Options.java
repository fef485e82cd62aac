package org.ecovsl.detector;

import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ecovsl.api.Parameter;

/** What a user may say about a detector file. None of it is needed where the file says enough. */
final class Options {
    static final Parameter<String> TIME_COLUMN = name("time_column", "The column with the time, or with date and time");
    static final Parameter<TimeForm> TIME_FORMAT = Parameter.of(
            "time_format",
            "How the times are written",
            "seconds, minutes, hours, milliseconds, epoch, serial, hhmm, or a pattern such as dd.MM.yyyy HHmm",
            value -> text(value).flatMap(TimeForms::named));
    static final Parameter<String> ROW_KIND =
            Parameter.choice("row_kind", "What one row stands for", "interval", "vehicle");
    static final Parameter<String> FLOW_COLUMN = name("flow_column", "The column with the counts; A+B adds columns");
    static final Parameter<String> SPEED_COLUMN = name("speed_column", "The column with the speeds");
    static final Parameter<String> LANE_COLUMN =
            name("lane_column", "The column that tells apart rows that are to be added");
    static final Parameter<String> SHEET =
            Parameter.of("sheet", "The sheet of a workbook", "a sheet's name", Options::text);
    static final Parameter<Map<String, List<String>>> WHERE = Parameter.of(
            "where",
            "Keeps the rows that have these values; a list means any of them",
            "a block of columns and values, such as {station: 500012} or {detector: [11, 12]}",
            Options::filters);
    static final Parameter<LocalDateTime> FROM = time("from", "The start of the window; by default the file's");
    static final Parameter<LocalDateTime> TO = time("to", "The end of the window, which is not part of it");
    static final Parameter<String> FLOW_UNIT =
            Parameter.choice("flow_unit", "Vehicles per interval, or per hour", "count", "vph");
    static final Parameter<String> SPEED_UNIT =
            Parameter.choice("speed_unit", "The unit of the speeds", "kmh", "mph", "mps");
    static final Parameter<String> DATE_ORDER =
            Parameter.choice("date_order", "How to read 03/07/2017", "day-first", "month-first");
    static final Parameter<String> STAMP =
            Parameter.choice("stamp", "Which moment of its interval a row's time is", "start", "end", "last-minute");
    static final Parameter<String> DECIMAL = Parameter.choice("decimal", "The decimal mark", "point", "comma");
    static final Parameter<Double> MISSING =
            Parameter.number("missing", "A further number that stands for a missing value", 0, 1e12);
    static final Parameter<Double> MAX_GAP =
            Parameter.number("max_gap_min", "The longest gap that is filled; by default 60", 0, 1440);
    static final Parameter<Double> INTERVAL =
            Parameter.number("interval_min", "Joins the rows into intervals of this length", 0.01, 1440);

    /** No user's option: a layout gives it where a station's column has a name that could mean anything. */
    static final Parameter<String> STATION_COLUMN = name("station_column", "The column that names the station");

    /** No user's option either: a scenario gives it, as evidence of the flows' unit. */
    static final Parameter<Double> ROAD_CAPACITY = Parameter.number(
            "road_capacity_vph", "The capacity of the road that the traffic is for", 0, Double.MAX_VALUE);

    static final List<Parameter<?>> ALL = List.of(
            TIME_COLUMN,
            TIME_FORMAT,
            ROW_KIND,
            FLOW_COLUMN,
            SPEED_COLUMN,
            LANE_COLUMN,
            SHEET,
            WHERE,
            FROM,
            TO,
            FLOW_UNIT,
            SPEED_UNIT,
            DATE_ORDER,
            STAMP,
            DECIMAL,
            MISSING,
            MAX_GAP,
            INTERVAL);

    private Options() {}

    private static Parameter<String> name(String key, String description) {
        return Parameter.of(key, description, "a column's name or number", Options::text);
    }

    private static Parameter<LocalDateTime> time(String key, String description) {
        return Parameter.of(
                key,
                description,
                "a date, or a date and time, such as 2017-03-07 or 2017-03-07 06:30; for a file without dates, a time",
                value -> text(value)
                        .flatMap(text -> Stamp.parse(text, false)
                                .or(() -> text.contains(":") ? new ClockTime().read(text) : Optional.empty()))
                        .filter(stamp -> !stamp.ambiguous() && stamp.exists(false))
                        .map(stamp -> Clock.time(stamp.seconds(false))));
    }

    private static Optional<String> text(Object value) {
        return value instanceof Map || value instanceof List
                ? Optional.empty()
                : Optional.of(value.toString().strip());
    }

    private static Optional<Map<String, List<String>>> filters(Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            return Optional.empty();
        }
        Map<String, List<String>> filters = new LinkedHashMap<>();
        for (Map.Entry<?, ?> filter : given.entrySet()) {
            List<?> wanted = filter.getValue() instanceof List<?> list ? list : List.of(filter.getValue());
            List<String> texts =
                    wanted.stream().flatMap(one -> text(one).stream()).toList();
            if (texts.isEmpty() || texts.size() < wanted.size()) {
                return Optional.empty();
            }
            filters.put(filter.getKey().toString(), texts);
        }
        return Optional.of(filters);
    }
}
