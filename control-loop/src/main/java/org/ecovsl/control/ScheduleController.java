package org.ecovsl.control;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.control.internal.Grid;
import org.ecovsl.control.internal.Text;

/**
 * Shows given limits from given times on every sign, each until the next, and the highest limit before the first. Times
 * are kept exactly, whatever the control step. Limits jump, so every rise breaks the BLN bound and is warned of, unless sign rules replace that bound.
 */
public final class ScheduleController implements Controller {
    /** Pairs of hours and km/h. */
    public static final Parameter<List<Entry>> SCHEDULE = Parameter.of(
            "schedule",
            "Limits as [hours, km/h], each held until the next",
            "a list of [hours, km/h] pairs, such as [[0, 90], [2, 105]]",
            ScheduleController::read);

    /** Wider than the closed loop's own rounding, so that a decision due at an entry's time never falls short of it. */
    private static final double ROUNDING_H = 10 * Grid.ROUNDING_H;

    private static final int MAX_PROBLEMS = 10;

    private final List<Entry> entries;
    private final NoControl uncontrolled;
    private final double maxLimitKmh;
    private final int signs;
    private final boolean hasRules;
    private int begun;

    /** A limit, and the time from which it shows. */
    public record Entry(double timeH, double limitKmh) {}

    /**
     * Reads {@link #SCHEDULE}.
     *
     * @throws InputException if it is missing or malformed, or has a limit above the free speed
     */
    @Inject
    public ScheduleController(Settings settings, ControlSetup setup, Layout layout, Road road) {
        entries = settings.get(SCHEDULE);
        uncontrolled = new NoControl(setup, layout);
        maxLimitKmh = setup.maxLimitKmh();
        signs = layout.signs();
        hasRules = setup.signRules().isPresent();
        double freeKmh = Math.max(road.freeSpeedKmh(), maxLimitKmh);
        refuse(IntStream.range(0, entries.size())
                .filter(i -> entries.get(i).limitKmh() > freeKmh)
                .mapToObj(i -> SCHEDULE.key() + ": entry " + (i + 1) + " has the limit "
                        + Text.number(entries.get(i).limitKmh()) + " km/h, but must not exceed the free speed, "
                        + Text.number(freeKmh) + " km/h.")
                .toList());
    }

    private static Optional<List<Entry>> read(Object value) {
        if (!(value instanceof List<?> rows) || rows.isEmpty()) {
            return Optional.empty();
        }
        List<Entry> entries = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        int number = 0;
        for (Object row : rows) {
            String name = "entry " + ++number;
            if (row instanceof List<?> pair
                    && pair.size() == 2
                    && pair.get(0) instanceof Number time
                    && pair.get(1) instanceof Number limit) {
                Entry entry = new Entry(time.doubleValue(), limit.doubleValue());
                String atTime = name + " has the time " + Text.number(entry.timeH()) + " h, but must have ";
                if (!(entry.timeH() >= 0 && Double.isFinite(entry.timeH()))) {
                    problems.add(atTime + "a finite time of 0 or more.");
                } else if (!entries.isEmpty()
                        && entry.timeH() <= entries.get(entries.size() - 1).timeH()) {
                    problems.add(atTime + "a later time than the entry before it.");
                }
                if (!(entry.limitKmh() > 0)) {
                    problems.add(name + " has the limit " + Text.number(entry.limitKmh())
                            + " km/h, but must have one above 0.");
                }
                entries.add(entry);
            } else {
                problems.add(name + " is " + row + ", but must be a pair of numbers, [hours, km/h].");
            }
        }
        refuse(problems);
        return Optional.of(List.copyOf(entries));
    }

    private static void refuse(List<String> problems) {
        if (problems.size() > MAX_PROBLEMS) {
            List<String> first = new ArrayList<>(problems.subList(0, MAX_PROBLEMS));
            first.set(
                    MAX_PROBLEMS - 1,
                    first.get(MAX_PROBLEMS - 1) + " " + (problems.size() - MAX_PROBLEMS) + " more problems follow.");
            throw new InputException(first);
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        while (begun < entries.size() && entries.get(begun).timeH() <= measurement.timeH() + ROUNDING_H) {
            begun++;
        }
        uncontrolled.decide(measurement, command);
        for (int sign = 0; sign < signs; sign++) {
            command.hold(sign, limitBeforeKmh(begun));
        }
        if (begun < entries.size()) {
            command.setDurationH(entries.get(begun).timeH() - measurement.timeH());
        }
    }

    private double limitBeforeKmh(int entry) {
        return entry == 0 ? maxLimitKmh : entries.get(entry - 1).limitKmh();
    }

    @Override
    public void reset() {
        begun = 0;
    }

    @Override
    public List<String> warnings() {
        int[] rises = IntStream.range(0, begun)
                .filter(i ->
                        entries.get(i).timeH() > ROUNDING_H && entries.get(i).limitKmh() > limitBeforeKmh(i))
                .toArray();
        if (rises.length == 0 || hasRules) {
            return List.of();
        }
        Entry first = entries.get(rises[0]);
        return List.of("The schedule breaks the BLN bound where it jumps from " + Text.number(limitBeforeKmh(rises[0]))
                + " to " + Text.number(first.limitKmh()) + " km/h at " + Text.number(first.timeH()) + " h"
                + (rises.length > 1 ? " (the first of " + rises.length + " rises)" : "")
                + ", so vehicles overtake earlier ones. It was applied as given.");
    }
}
