package org.ecovsl.detector;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A number of seconds, minutes or other units: from midnight beside a date, and else from zero. */
enum Elapsed implements TimeForm {
    MILLISECONDS(0.001, "milli|(?<![a-z])ms(?![a-z])"),
    SECONDS(1, "sec|sek|(?<![a-z])s(?![a-z])"),
    MINUTES(60, "min"),
    HOURS(Clock.HOUR_S, "hour|stunde|(?<![a-z])h(rs?)?(?![a-z])"),
    DAYS(Clock.DAY_S, "(?!)");

    /** As minutes, these would be intervals of many hours. */
    private static final Set<Double> USUAL_STEPS_S = Set.of(180.0, 300.0, 360.0, 600.0, 900.0, 1200.0, 1800.0, 3600.0);

    private static final double MAX_S = 10.0 * 365 * Clock.DAY_S;
    private static final int MINUTES_A_DAY = 1440;

    private final double unitS;
    private final Pattern unitName;

    Elapsed(double unitS, String unitName) {
        this.unitS = unitS;
        this.unitName = Pattern.compile("(?i)" + unitName);
    }

    @Override
    public Optional<Stamp> read(String text) {
        double seconds = unitS * new Numbers().parse(text);
        return seconds >= 0 && seconds <= MAX_S ? Optional.of(Stamp.of(seconds(text), "Z")) : Optional.empty();
    }

    /** A number as whole seconds. 0.083 hours is five minutes, as nearly as its digits can say. */
    long seconds(String text) {
        double seconds = unitS * new Numbers().parse(text);
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        double lastDigitS = unitS * Math.pow(10, mark < 0 ? 0 : mark + 1 - text.length());
        double slackS = unitS <= 1 ? 0 : Math.max(0.05, Math.min(20, lastDigitS));
        long minuteS = 60 * Math.round(seconds / 60);
        return Math.abs(seconds - minuteS) <= slackS ? minuteS : (long) (seconds + Math.min(0.5, slackS));
    }

    static boolean namesAUnit(TimeSample column) {
        return Stream.of(values()).anyMatch(unit -> column.nameHas(unit.unitName));
    }

    /** The wrong unit would change flows sixtyfold, so the name must give it, or the numbers rule out the others. */
    @Override
    public boolean fits(TimeSample column) {
        double[] numbers = column.isNamedTime() ? column.numbers() : new double[0];
        if (numbers.length < 2 || numbers[0] < 0) {
            return false;
        }
        if (namesAUnit(column)) {
            return column.nameHas(unitName);
        }
        double step = TimeSample.step(numbers);
        double last = numbers[numbers.length - 1];
        return switch (this) {
            case SECONDS ->
                USUAL_STEPS_S.contains(step)
                        || (column.isBesideDate()
                                && last > MINUTES_A_DAY
                                && last <= Clock.DAY_S
                                && step != 100
                                && step < 500);
            case MINUTES -> column.isBesideDate() && last <= MINUTES_A_DAY && last + step >= MINUTES_A_DAY;
            case DAYS -> column.isBesideDate() && last <= 1 && step < 1.1 / 24;
            default -> false;
        };
    }

    @Override
    public boolean hasDate() {
        return false;
    }

    @Override
    public String description() {
        return name().toLowerCase(Locale.ROOT) + " from zero or midnight";
    }
}
