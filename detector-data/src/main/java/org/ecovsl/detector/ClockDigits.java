package org.ecovsl.detector;

import java.util.Optional;
import java.util.regex.Pattern;

/** A time of day without colons, such as 0615, 615 or 061500. */
final class ClockDigits implements TimeForm {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,4}|\\d{6}");

    @Override
    public Optional<Stamp> read(String text) {
        if (!DIGITS.matcher(text).matches()) {
            return Optional.empty();
        }
        int digits = Integer.parseInt(text) * (text.length() == 6 ? 1 : 100);
        int minute = digits / 100 % 100;
        int seconds = Clock.HOUR_S * (digits / 10_000) + 60 * minute + digits % 100;
        return minute < 60 && digits % 100 < 60 && seconds <= Clock.DAY_S
                ? Optional.of(Stamp.NO_DATE.at(seconds))
                : Optional.empty();
    }

    @Override
    public boolean fits(TimeSample column) {
        double[] numbers = column.isNamedTime() ? column.numbers() : new double[0];
        if (numbers.length < 2
                || column.entries().stream()
                        .anyMatch(
                                entry -> Numbers.isNumber(entry) && read(entry).isEmpty())) {
            return false;
        }
        // A count of minutes would not jump from 45 to 100, nor be padded with zeros.
        double step = TimeSample.step(numbers);
        boolean passesHours =
                numbers[numbers.length - 1] - numbers[0] >= 100 && numbers.length > 3 && (step == 100 || step <= 30);
        return passesHours || column.entries().stream().anyMatch(entry -> entry.matches("0\\d{3}|0\\d{5}"));
    }

    @Override
    public boolean hasDate() {
        return false;
    }

    @Override
    public String description() {
        return "clock times without colons";
    }
}
