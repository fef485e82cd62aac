package org.ecovsl.table.internal;

import static org.ecovsl.table.internal.SheetCell.SECONDS_A_DAY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes out a sheet's times, row by row. Times that were filled down a column go on past one day, although the sheet
 * shows 00:15 again. The days that the row's date has already counted are taken off; 24:00 stays the end of its day.
 */
final class FilledTimes {
    /** A date in a cell of its own, also one that was typed as text. */
    private static final Pattern DATE = Pattern.compile(
            "(\\p{L}++\\.?,? )?(\\d{1,4}[-/. \u5E74]{1,2}[\\p{L}\\d]{1,9}[-/. \u6708]{1,2}\\d{1,4}\u65E5?|20\\d{6})");

    /** The last time of a column, with its date and the whole days that were taken off it. */
    private record Last(String date, long seconds, long days) {}

    private final Map<Integer, Last> lastByColumn = new HashMap<>();

    /** The time in one column of the next row. */
    String text(SheetCell.Time time, int column, List<SheetCell> row) {
        Last last = lastByColumn.get(column);
        String date = dateIn(row, last == null ? "" : last.date());
        long wholeDays = time.seconds() / SECONDS_A_DAY;
        long days;
        if (last != null && !date.isEmpty() && date.equals(last.date())) {
            days = Math.min(last.days(), wholeDays);
        } else if (time.seconds() == SECONDS_A_DAY) {
            boolean beginsDate = !date.isEmpty() && (last == null ? !time.isElapsed() : isJustBefore(last));
            days = beginsDate ? 1 : 0;
        } else {
            days = wholeDays;
        }
        lastByColumn.put(column, new Last(date, time.seconds(), days));
        return SheetCell.clock(time.seconds() - days * SECONDS_A_DAY);
    }

    /** Whether midnight follows an evening. In rows that run backwards, it follows a morning. */
    private static boolean isJustBefore(Last last) {
        return last.seconds() >= SECONDS_A_DAY / 2 && last.seconds() < SECONDS_A_DAY;
    }

    /** A date may stand only in the first row of its day. */
    private static String dateIn(List<SheetCell> row, String earlier) {
        for (SheetCell cell : row) {
            if (cell instanceof SheetCell.Text entry
                    && DATE.matcher(entry.text()).matches()) {
                return entry.text();
            }
        }
        return earlier;
    }
}
