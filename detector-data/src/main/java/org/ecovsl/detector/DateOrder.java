package org.ecovsl.detector;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ecovsl.api.InputException;

/** The evidence of a whole file on whether 03/07/2017 is in March or in July. */
final class DateOrder {
    private final List<Set<Long>> days = List.of(new TreeSet<>(), new TreeSet<>());
    private final String[] impossible = {"", ""};
    private boolean ambiguous;
    private boolean dotted;

    void add(Stamp stamp, String text, long line) {
        ambiguous |= stamp.ambiguous();
        dotted |= stamp.ambiguous() && text.matches("\\d+\\.\\d+\\..*");
        for (int order = 0; order < 2; order++) {
            if (stamp.exists(order == 1)) {
                days.get(order).add(stamp.day(order == 1));
            } else if (impossible[order].isEmpty()) {
                impossible[order] = "line " + line + " has a date that does not exist: '" + text + "'";
            }
        }
    }

    /** Decides, and notes why. */
    boolean isDayFirst(Choices options, List<String> notes) {
        Optional<String> given = options.find(Options.DATE_ORDER);
        int order = given.map(name -> name.equals("day-first") ? 1 : 0).orElse(impossible[0].isEmpty() ? 0 : 1);
        if (!impossible[order].isEmpty()) {
            String other = impossible[1 - order];
            throw new InputException(
                    given.isPresent() && other.isEmpty()
                            ? "date_order: is " + given.get() + ", but then " + impossible[order] + "."
                            : "file: " + impossible[order]
                                    + (other.equals(impossible[order]) || given.isPresent()
                                            ? "."
                                            : " day first, and " + other + " month first."));
        }
        if (!ambiguous) {
            return false;
        }
        String reason = given.isPresent() ? options.reason(Options.DATE_ORDER) : "since some dates exist only so";
        if (given.isEmpty() && impossible[1 - order].isEmpty()) {
            boolean byRun = isConsecutive(0) != isConsecutive(1);
            if (!byRun && !dotted) {
                throw new InputException(
                        "date_order: is missing, and every date can be read both ways: the first day is "
                                + LocalDate.ofEpochDay(days.get(1).iterator().next()) + " if day-first, and "
                                + LocalDate.ofEpochDay(days.get(0).iterator().next()) + " if month-first.");
            }
            order = byRun && isConsecutive(0) ? 0 : 1;
            reason = byRun ? "since the days then follow each other" : "as dates with points are";
        }
        notes.add("Dates are " + (order == 1 ? "day-first, " : "month-first, ") + reason + ".");
        return order == 1;
    }

    private boolean isConsecutive(int order) {
        return Collections.max(days.get(order)) - Collections.min(days.get(order)) + 1
                == days.get(order).size();
    }
}
