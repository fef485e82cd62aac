package org.ecovsl.detector;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A date, a time of day or both, as a row holds it.
 *
 * @param columns one, or several whose entries are joined
 * @param joint what they are joined by
 */
record TimeField(List<Integer> columns, String joint, TimeForm form) {
    TimeField(int column, TimeForm form) {
        this(List.of(column), "", form);
    }

    int column() {
        return columns.get(0);
    }

    String text(List<String> row) {
        return columns.size() == 1
                ? Sample.entry(row, column())
                : columns.stream().map(i -> Sample.entry(row, i)).collect(Collectors.joining(joint));
    }

    Optional<Stamp> read(List<String> row) {
        return form.read(text(row));
    }

    /** How many times of day it gives, up to two. A date that was saved with 00:00 in every row is only a date. */
    long timesOfDay(Sample sample) {
        return sample.rows.stream()
                .flatMap(row -> read(row).stream())
                .mapToInt(Stamp::secondOfDay)
                .filter(second -> second >= 0)
                .distinct()
                .limit(2)
                .count();
    }
}
