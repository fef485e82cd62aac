package org.ecovsl.detector;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/** Which columns hold the counts, the speeds, the station and the lane. */
final class Columns {
    private static final Pattern FLOW = Pattern.compile(
            "(?i)flow|count(?![yr])|volum|intensi|kfz|veh|vph|verkehr|d[eé]bit|aantal|anzahl|traffic|fahrzeug|menge|^q(?![a-z])|^vol(?![a-z])");
    private static final Pattern SPEED =
            Pattern.compile("(?i)speed|snelheid|geschw|vitesse|veloc|km/?h|kph|mph|^v(?![a-z0-9])");
    private static final Pattern ABOUT_DATA = Pattern.compile(
            "(?i)gebruikte|waarneming|error|exclusion|observ|qualit|status|flag|valid|samples|points|occup|limit|percent|%|categor|type|(?<![a-z])(id|used)(?![a-z])");
    private static final Pattern LANE = Pattern.compile("(?i)lane|rijstrook|spur|fahrstreifen|voie|carril|corsia");
    private static final Pattern STATION = Pattern.compile(
            "(?i)station|site|detector|sensor|location|locatie|^zst$|^vds|direction|richt(ung|ing)$|z(ä|ae)hlstelle|messstelle");

    final TimeColumns time;

    /** One column, or one for each lane. */
    final int[] flows;

    /** None, one, or one for each of {@link #flows}. */
    final int[] speeds;

    /** The lane's column, or -1. */
    final int lane;

    /** Columns whose value must be the same in all chosen rows. */
    final int[] stations;

    /** The other columns, any of which may turn out to tell rows of one time apart. */
    final int[] others;

    private final Sample sample;
    private final int[] filtered;
    private final String[] wanted;

    Columns(Sample sample, Settings options) {
        this.sample = sample;
        time = new TimeColumns(sample, options);
        Map<String, String> where = options.find(Options.WHERE).orElse(Map.of());
        filtered = where.keySet().stream()
                .mapToInt(name -> sample.column(Options.WHERE.key(), name))
                .toArray();
        wanted = where.values().stream().map(Columns::label).toArray(String[]::new);
        flows = options.find(Options.FLOW_COLUMN)
                .map(name -> named(Options.FLOW_COLUMN, name))
                .orElseGet(this::findFlows);
        speeds = options.find(Options.SPEED_COLUMN)
                .map(name -> named(Options.SPEED_COLUMN, name))
                .orElseGet(this::findSpeeds);
        if (speeds.length > 1 && speeds.length != flows.length) {
            throw new InputException("speed_column: names " + speeds.length + " columns, but there are " + flows.length
                    + " with counts.");
        }
        int[] rest = sample.where(i -> !time.uses(i) && !has(flows, i) && !has(speeds, i));
        IntPredicate isMeasure = i -> sample.isNumeric(i)
                && (is(FLOW, i) || is(SPEED, i) || sample.names.get(i).matches("(?i).*(occup|points|lanes|%).*"));
        lane = options.find(Options.LANE_COLUMN)
                .map(name -> sample.column(Options.LANE_COLUMN.key(), name))
                .orElseGet(() -> IntStream.of(rest)
                        .filter(i -> is(LANE, i)
                                && !isMeasure.test(i)
                                && !sample.names.get(i).matches("(?i).*(type|count|number of).*"))
                        .findFirst()
                        .orElse(-1));
        stations = IntStream.of(rest)
                .filter(i -> i != lane && is(STATION, i) && !is(ABOUT_DATA, i, "id") && !isMeasure.test(i))
                .toArray();
        others = IntStream.of(rest)
                .filter(i -> i != lane && !has(stations, i) && !isMeasure.test(i))
                .toArray();
    }

    private static boolean has(int[] columns, int column) {
        return IntStream.of(columns).anyMatch(i -> i == column);
    }

    private boolean is(Pattern kind, int column) {
        return kind.matcher(sample.names.get(column)).find();
    }

    private boolean is(Pattern kind, int column, String ignored) {
        return kind.matcher(sample.names.get(column).replaceAll("(?i)" + ignored, ""))
                .find();
    }

    private int[] named(Parameter<String> option, String name) {
        boolean isSum = name.contains("+") && sample.names.stream().noneMatch(name::equalsIgnoreCase);
        return Stream.of(isSum ? name.split("\\+", -1) : new String[] {name})
                .mapToInt(part -> sample.column(option.key(), part.strip()))
                .distinct()
                .toArray();
    }

    private int[] findFlows() {
        int[] numeric = sample.where(i -> !time.uses(i) && sample.isNumeric(i) && !is(SPEED, i) && !is(ABOUT_DATA, i));
        int[] named = IntStream.of(numeric).filter(i -> is(FLOW, i)).toArray();
        int[] whole = IntStream.of(named)
                .filter(i -> !is(LANE, i) || !sample.names.get(i).matches(".*\\d.*"))
                .toArray();
        if (whole.length == 0 && named.length > 0) {
            return named;
        }
        int[] present = IntStream.of(numeric)
                .filter(i -> !has(filtered, i) && (sample.values(i).findAny().isPresent() || is(LANE, i)))
                .filter(i -> !is(STATION, i) || sample.names.get(i).matches(".+\\d"))
                .toArray();
        if (whole.length == 0 && present.length > 1 && IntStream.of(present).allMatch(i -> is(LANE, i))) {
            return present;
        }
        int[] candidates = whole.length > 0 ? whole : present;
        int[] totals = IntStream.of(candidates)
                .filter(i -> candidates.length == 1 || isTotal(i, candidates))
                .toArray();
        if (totals.length != 1) {
            throw new InputException("flow_column: is missing, and "
                    + (candidates.length == 0
                            ? "no column looks like counts. The columns are " + sample.list(sample.where(i -> true))
                            : "may be any of " + sample.list(candidates))
                    + ".");
        }
        return totals;
    }

    /** A total equals the sum of the other candidates, its classes. With only one other, its name must say so. */
    private boolean isTotal(int column, int[] candidates) {
        if (candidates.length == 2) {
            IntPredicate saysTotal =
                    i -> sample.names.get(i).matches("(?i)(.*[^a-z])?(total|totaal|gesamt|all)([^a-z].*)?");
            return saysTotal.test(column)
                    && IntStream.of(candidates).filter(saysTotal).count() == 1;
        }
        long agreeing = sample.rows.stream()
                .filter(row -> {
                    double total = magnitude(Sample.entry(row, column));
                    return Math.abs(IntStream.of(candidates)
                                            .mapToDouble(i -> magnitude(Sample.entry(row, i)))
                                            .sum()
                                    - 2 * total)
                            <= 0.02 * total;
                })
                .count();
        return agreeing > 0.8 * sample.rows.size();
    }

    private static double magnitude(String text) {
        Numbers numbers = new Numbers();
        return numbers.parse(text) * (numbers.doubt == 0 ? 1 : 1000);
    }

    /** Of several columns for all lanes, the one that has values; none if that leaves a choice. */
    private int[] findSpeeds() {
        int[] named = sample.where(
                i -> !time.uses(i) && !has(flows, i) && is(SPEED, i) && !is(ABOUT_DATA, i) && sample.isNumeric(i));
        int[] lanes = IntStream.of(named).filter(i -> is(LANE, i)).toArray();
        if (flows.length > 1 && lanes.length == flows.length) {
            return lanes;
        }
        int[] whole = IntStream.of(named)
                .filter(i -> !is(LANE, i) && sample.values(i).anyMatch(value -> value > 0))
                .toArray();
        int[] plain = IntStream.of(whole)
                .filter(i -> !sample.names.get(i).matches("(?i).*(gewogen|weighted|std|dev|max|min|85).*"))
                .toArray();
        return whole.length == 1 ? whole : plain.length == 1 ? plain : new int[0];
    }

    /** A label as it is compared: 012, 12 and 12.0 are one station. */
    static String label(String text) {
        int from = 0;
        while (from < text.length() - 1 && text.charAt(from) == '0' && Character.isDigit(text.charAt(from + 1))) {
            from++;
        }
        return text.substring(from, text.endsWith(".0") && text.length() > 2 ? text.length() - 2 : text.length())
                .toLowerCase(Locale.ROOT);
    }

    boolean isSelected(List<String> row) {
        for (int i = 0; i < filtered.length; i++) {
            if (!label(Sample.entry(row, filtered[i])).equals(wanted[i])) {
                return false;
            }
        }
        return true;
    }

    /** Some of the values that the filters could have had. */
    String filterValues() {
        return IntStream.of(filtered)
                .mapToObj(i -> sample.list(i) + " has "
                        + sample.rows.stream()
                                .map(row -> Sample.entry(row, i))
                                .distinct()
                                .limit(10)
                                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }
}
