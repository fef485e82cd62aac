package org.ecovsl.detector;

import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row for each time of day and a column for each day, headed by its date or by its day of the week. */
final class DaysAsColumns implements Layout {
    private static final Pattern WEEKDAY =
            Pattern.compile("(?i)(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\.?");

    @Override
    public Optional<Table> open(Table table, Sample sample) throws IOException {
        for (int index : table.top().toArray()) {
            List<String> row = table.row(index);
            Map<Integer, String> dates = dates(row);
            WideTable wide = new WideTable(table, index, dates.isEmpty() ? weekdays(row) : dates);
            if (!wide.hasValues()
                    || wide.others().stream().anyMatch(i -> row.get(i).matches("[\\d:.,]+"))) {
                continue;
            }
            Optional<Integer> time = wide.others().stream()
                    .filter(i -> wide.entries(i)
                                    .filter(DaysAsColumns::mayBeTime)
                                    .distinct()
                                    .count()
                            > 1)
                    .findFirst();
            if (time.isPresent() && isHeader(wide, time.get())) {
                return Optional.of(wide.unfolded(
                        dates.isEmpty()
                                ? "a table with weekdays as columns, in the week of 1970-01-05"
                                : "a table with days as columns",
                        "date",
                        data -> mayBeTime(Sample.entry(data, time.get())),
                        Map.of()));
            }
        }
        return Optional.empty();
    }

    /** A title may have dates too. Under a header come rows without dates, at once or after one that names the days. */
    private static boolean isHeader(WideTable wide, int time) {
        List<String> next = wide.table().row(wide.headerRow() + 1);
        List<String> under = wide.headings().keySet().stream()
                .map(i -> Sample.entry(next, i))
                .toList();
        boolean namesDays = under.size() > 1
                && (Set.copyOf(under).size() == 1 || weekdays(next).size() == under.size());
        return (namesDays || mayBeTime(Sample.entry(next, time)))
                && IntStream.rangeClosed(1, 3)
                        .allMatch(below -> dates(wide.table().row(wide.headerRow() + below))
                                .isEmpty());
    }

    private static boolean mayBeTime(String entry) {
        return !entry.isEmpty()
                && Character.isDigit(entry.charAt(0))
                && !entry.matches("(?i)\\d+[ -]?(h|hr|hour)s?[ (].*");
    }

    private static Map<Integer, String> dates(List<String> row) {
        Map<Integer, String> dates = new LinkedHashMap<>();
        for (int column = 0; column < row.size(); column++) {
            String heading = row.get(column);
            if (Stamp.parse(heading, false).isPresent()) {
                dates.put(column, heading);
            }
        }
        return dates;
    }

    /** Each weekday is the next of its name after the one to its left. */
    private static Map<Integer, String> weekdays(List<String> row) {
        Map<Integer, String> dates = new LinkedHashMap<>();
        LocalDate day = LocalDate.of(1970, 1, 4);
        for (int column = 0; column < row.size(); column++) {
            if (WEEKDAY.matcher(row.get(column)).matches()) {
                String name = row.get(column).substring(0, 3).toUpperCase(Locale.ROOT);
                do {
                    day = day.plusDays(1);
                } while (!day.getDayOfWeek().name().startsWith(name));
                dates.put(column, day.toString());
            }
        }
        return dates.size() > 1 ? dates : Map.of();
    }
}
