package org.ecovsl.detector;

import java.util.List;
import java.util.Optional;

/** Every form of a time that is known. */
final class TimeForms {
    /** The forms that are recognised without being named, the surest first. */
    static final List<TimeForm> GUESSED = List.of(
            new WrittenDate(),
            new TimeRange(),
            new ClockTime(),
            new EpochTime(),
            new SerialTime(),
            new HourNumber(),
            new ClockDigits(),
            Elapsed.MILLISECONDS,
            Elapsed.SECONDS,
            Elapsed.MINUTES,
            Elapsed.HOURS,
            Elapsed.DAYS);

    private TimeForms() {}

    /** The form that a value of {@code time_format} stands for. */
    static Optional<TimeForm> named(String format) {
        return switch (format) {
            case "milliseconds" -> Optional.of(Elapsed.MILLISECONDS);
            case "seconds" -> Optional.of(Elapsed.SECONDS);
            case "minutes" -> Optional.of(Elapsed.MINUTES);
            case "hours" -> Optional.of(Elapsed.HOURS);
            case "epoch" -> Optional.of(new EpochTime());
            case "serial" -> Optional.of(new SerialTime());
            case "hhmm" -> Optional.of(new ClockDigits());
            default -> PatternTime.of(format);
        };
    }
}
