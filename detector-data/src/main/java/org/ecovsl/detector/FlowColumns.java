package org.ecovsl.detector;

import static org.ecovsl.detector.ColumnKind.ABOUT_DATA;
import static org.ecovsl.detector.ColumnKind.FLOW;
import static org.ecovsl.detector.ColumnKind.LANE;
import static org.ecovsl.detector.ColumnKind.OCCUPANCY;
import static org.ecovsl.detector.ColumnKind.OF_A_VEHICLE;
import static org.ecovsl.detector.ColumnKind.OTHER_FLOW;
import static org.ecovsl.detector.ColumnKind.SPEED;
import static org.ecovsl.detector.ColumnKind.STATION;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;

/** Finds the columns with the traffic. A wrong one would change every result, so names and values must both agree. */
final class FlowColumns {
    /** Fewer pairs of rows than this show no pattern. */
    private static final int MIN_PAIRS = 8;

    private final Sample sample;
    private final TimeColumns time;
    private final Selection selection;

    FlowColumns(Sample sample, TimeColumns time, Selection selection) {
        this.sample = sample;
        this.time = time;
        this.selection = selection;
    }

    /** One column, or one for each lane. */
    int[] find(List<String> notes) {
        int[] numeric = sample.where(
                i -> !time.uses(i) && sample.isNumeric(i) && !sample.is(SPEED, i) && !sample.is(ABOUT_DATA, i));
        int[] named = IntStream.of(numeric).filter(i -> sample.is(FLOW, i)).toArray();
        int[] whole = IntStream.of(named)
                .filter(i -> !sample.is(LANE, i) || !sample.names.get(i).matches(".*\\d.*"))
                .toArray();
        if (whole.length == 0 && named.length > 0) {
            return named;
        }
        int[] present = IntStream.of(numeric)
                .filter(i -> !selection.uses(i) && !sample.is(OCCUPANCY, i))
                .filter(i -> sample.values(i).findAny().isPresent() || sample.is(LANE, i))
                .filter(i -> !sample.is(STATION, i) || sample.names.get(i).matches(".+\\d"))
                .toArray();
        if (whole.length == 0 && present.length > 1 && IntStream.of(present).allMatch(i -> sample.is(LANE, i))) {
            return present;
        }
        int[] candidates = whole.length > 0 ? whole : present;
        int[] totals = IntStream.of(candidates)
                .filter(i -> candidates.length == 1 || isTotal(i, candidates))
                .toArray();
        if (totals.length != 1) {
            throw ask(
                    candidates.length == 0
                            ? "no column looks like counts. The columns are " + sample.list(sample.where(i -> true))
                                    + ". If each row is one vehicle, give row_kind as vehicle"
                            : "may be any of " + sample.list(candidates));
        }
        check(totals[0], numeric);
        notes.add("The flow is in " + sample.list(totals) + ", "
                + (candidates.length > 1
                        ? "the total of the other counts."
                        : whole.length > 0 ? "as its name says." : "the only column that can hold it."));
        return totals;
    }

    private static InputException ask(String doubt) {
        return new InputException("flow_column: is missing, and " + doubt + ".");
    }

    private void check(int column, int[] numeric) {
        int[] rivals = IntStream.of(numeric)
                .filter(i -> i != column && !selection.uses(i) && !sample.is(OCCUPANCY, i) && looksCounted(i))
                .toArray();
        if (rivals.length > 0 && (sample.is(OTHER_FLOW, column) || isHeld(column))) {
            throw ask(sample.list(column) + " looks like a setting or a part of the traffic, which may be in "
                    + sample.list(rivals) + ". Name it; A+B adds columns");
        }
        boolean isShare = sample.values(column).allMatch(value -> value <= 100)
                && sample.mostly(column, entry -> entry.matches(".*[.,]\\d?[1-9]\\d?0*"));
        if (!sample.is(FLOW, column) && (isShare || sample.numbersRows(column) || sample.is(OF_A_VEHICLE, column))) {
            throw ask("the only candidate, " + sample.list(column)
                    + ", does not look like counts. If each row is one vehicle, give row_kind as vehicle");
        }
    }

    private boolean looksCounted(int column) {
        return sample.values(column).allMatch(value -> value == Math.rint(value))
                && sample.values(column).distinct().count() > 2
                && !sample.is(STATION, column)
                && !sample.numbersRows(column)
                && !isHeld(column);
    }

    /** Whether the values mostly stay as they are from one time to the next, as a setting does and traffic does not. */
    private boolean isHeld(int column) {
        int pairs = 0;
        int held = 0;
        for (int i = 1; i < sample.rows.size(); i++) {
            List<String> before = sample.rows.get(i - 1);
            List<String> row = sample.rows.get(i);
            if (new Numbers().parse(Sample.entry(row, column)) > 1
                    && !time.text(row).equals(time.text(before))) {
                pairs++;
                held += Sample.entry(row, column).equals(Sample.entry(before, column)) ? 1 : 0;
            }
        }
        return pairs >= MIN_PAIRS && held > 0.6 * pairs;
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
}
