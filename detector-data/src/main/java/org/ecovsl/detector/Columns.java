package org.ecovsl.detector;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;

/** Which cells of a table matter, and how to read them. */
final class Columns {
    private static final Pattern FLOW_NAME =
            Pattern.compile("(?i)flow|volume|(?<![a-z])counts?(?![a-z])|veh|vph|intensit");
    private static final Pattern OTHER_MEASURE = Pattern.compile("(?i)speed|km|mph|mile|occ|dens|%|length|type|class");
    private static final Pattern NUMBER =
            Pattern.compile("\\+?(\\d{1,20}([.,]\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final Table table;
    private final int width;
    private final int time;
    private final int flow;
    private final Map<Integer, String> filters = new LinkedHashMap<>();

    /** Takes a table at its first row of data. */
    Columns(Table table, Settings options) {
        this.table = table;
        List<String> header = table.header();
        List<String> row = table.row();
        List<String> problems = new ArrayList<>();
        options.find(DetectorFile.WHERE)
                .orElse(Map.of())
                .forEach((name, value) -> filters.put(attempt(() -> table.column("where", name), problems), value));
        time = attempt(
                () -> find(
                        options,
                        DetectorFile.TIME_COLUMN,
                        i -> i < row.size() && Stamp.parse(row.get(i)).isPresent()),
                problems);
        flow = attempt(
                () -> find(
                        options,
                        DetectorFile.FLOW_COLUMN,
                        i -> i != time
                                && header.get(i).chars().anyMatch(Character::isLetter)
                                && !OTHER_MEASURE.matcher(header.get(i)).find()
                                && (header.size() == 2
                                        || FLOW_NAME.matcher(header.get(i)).find())),
                problems);
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        int last = Math.max(
                Math.max(time, flow),
                filters.keySet().stream().max(Integer::compare).orElse(0));
        // One cell past the last that matters shows that a row was not cut off inside it.
        width = Math.max(last + 1, Math.min(last + 2, Math.min(header.size(), row.size())));
    }

    private static int attempt(Supplier<Integer> column, List<String> problems) {
        try {
            return column.get();
        } catch (InputException e) {
            problems.addAll(e.problems());
            return -1;
        }
    }

    private int find(Settings options, Parameter<String> option, IntPredicate likely) {
        return options.find(option)
                .map(name -> table.column(option.key(), name))
                .orElseGet(() -> {
                    int[] found = IntStream.range(0, table.header().size())
                            .filter(likely)
                            .toArray();
                    if (found.length != 1) {
                        throw new InputException(
                                option.key() + ": is missing, and the file does not make it clear. Choose from: "
                                        + String.join(", ", table.header()) + "." + table.headerHint());
                    }
                    return found[0];
                });
    }

    String flowName() {
        return table.header().get(flow);
    }

    /** Whether the present row passes the filters; refuses a row whose cells cannot be under their names. */
    boolean isSelected() {
        List<String> row = table.row();
        int names = table.header().size();
        if (row.size() < width || row.stream().skip(names).anyMatch(cell -> !cell.isEmpty())) {
            throw table.problem("has " + row.size() + " cells, but the header has " + names + ".");
        }
        return filters.entrySet().stream().allMatch(filter -> isSame(row.get(filter.getKey()), filter.getValue()));
    }

    /** YAML turns 012 and 12.0 into 12, so numbers are compared by value. */
    private static boolean isSame(String cell, String wanted) {
        return cell.equalsIgnoreCase(wanted)
                || (NUMBER.matcher(wanted).matches()
                        && NUMBER.matcher(cell).matches()
                        && decimal(cell).compareTo(decimal(wanted)) == 0);
    }

    private static BigDecimal decimal(String number) {
        return new BigDecimal(number.replace(',', '.'));
    }

    Stamp stamp() {
        String cell = table.row().get(time);
        return Stamp.parse(cell)
                .orElseThrow(() -> badCell(time, "which is not a date and time such as 2017-03-07 06:30."));
    }

    double value() {
        String cell = table.row().get(flow);
        if (!NUMBER.matcher(cell).matches()) {
            throw badCell(flow, "which must be a number, 0 or more. Missing values are not filled in.");
        }
        // Files with semicolons come from places where a point groups thousands.
        if (THOUSANDS.matcher(cell).matches() && (cell.contains(",") || table.separator() == ';')) {
            throw badCell(flow, "which may be thousands or a fraction. Save the file without thousands separators.");
        }
        return decimal(cell).doubleValue();
    }

    private InputException badCell(int column, String why) {
        String cell = table.row().get(column);
        return table.problem("has '" + cell.substring(0, Math.min(60, cell.length())) + "' under '"
                + table.header().get(column) + "', " + why);
    }
}
