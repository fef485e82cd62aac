package org.ecovsl.scenario.internal;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.detector.Counts;
import org.ecovsl.detector.DetectorFile;

/** Reads a block like {@code demand}: points, or a detector file. */
public final class DemandSource {
    private static final double MAX_FLOW_VPH = 1e6;
    private static final int MAX_BAD_POINTS = 10;

    private static final Parameter<DemandProfile> POINTS = Parameter.of(
            "points",
            "Demand is linear between these and zero outside; two at one time make a jump",
            "a list of two or more [hours, veh/h], such as [[0, 5000], [2, 9000]]",
            DemandSource::points);
    private static final Parameter<Path> FILE = Parameter.path("file", "A detector file, instead of points");
    static final Parameter<Set<DayOfWeek>> WEEKDAYS = Parameter.of(
            "weekdays",
            "In a profile's block: the mean of the file's other days that are one of these",
            "a list of days, such as [tue, wed, thu]",
            DemandSource::weekdays);
    static final List<Parameter<?>> KEYS = Stream.concat(
                    Stream.<Parameter<?>>of(POINTS, FILE), DetectorFile.OPTIONS.stream())
            .toList();

    private final Block block;
    private final Optional<Road> road;
    private final boolean hasPoints;
    private Optional<Counts> counts = Optional.empty();
    private Optional<DemandProfile> profile = Optional.empty();

    /** Reads the scenario's own demand. */
    DemandSource(Block block, Optional<Road> road) {
        this(block, road, key -> Optional.empty());
        counts.ifPresent(read -> attempt(() -> {
            profile = Optional.of(read.profile());
            block.note("file: read " + Math.round(profile.get().vehicles()) + " vehicles in " + read.size()
                    + " intervals from " + read.start(0) + ". " + String.join(" ", read.notes()));
        }));
    }

    private DemandSource(Block block, Optional<Road> road, Function<Parameter<?>, Optional<Object>> inherited) {
        this.block = block;
        this.road = road;
        Optional<DemandProfile> points = block.read(POINTS);
        Optional<Path> file = block.read(FILE, inherited.apply(FILE));
        Optional<Settings> options = block.settings(DetectorFile.OPTIONS, inherited);
        hasPoints = block.given(POINTS.key()).isPresent();
        if (hasPoints == (block.given(FILE.key()).isPresent() || file.isPresent())) {
            block.problem(
                    hasPoints
                            ? "file: is given beside 'points', but only one of them is allowed."
                            : "points: is missing, and must be " + POINTS.allowed()
                                    + ", unless 'file' names a detector file.");
        } else if (hasPoints) {
            DetectorFile.OPTIONS.stream()
                    .map(Parameter::key)
                    .filter(key -> block.given(key).isPresent())
                    .forEach(key -> block.problem(key + ": applies only to demand from 'file', not from 'points'."));
            profile = points;
        } else if (file.isPresent() && options.isPresent()) {
            attempt(() -> counts = Optional.of(road.map(known -> DetectorFile.read(file.get(), options.get(), known))
                    .orElseGet(() -> DetectorFile.read(file.get(), options.get()))));
        }
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            e.problems().forEach(block::problem);
        }
    }

    /** Reads the block of a forecast's profile. With weekdays it takes this demand's file and options, but not its window. */
    DemandSource forecast(Block other) {
        Optional<Set<DayOfWeek>> weekdays = other.read(WEEKDAYS);
        if (other.given(WEEKDAYS.key()).isEmpty()) {
            return new DemandSource(other, road);
        }
        boolean sameFile = other.given(FILE.key()).isEmpty();
        DemandSource mean = new DemandSource(
                other,
                road,
                key -> sameFile && !Set.of("from", "to").contains(key.key())
                        ? block.given(key.key())
                        : Optional.empty());
        if (mean.hasPoints) {
            other.problem("weekdays: applies only to a profile from 'file', not from 'points'.");
        } else if (mean.counts.filter(read -> !read.hasDates()).isPresent()) {
            other.problem("weekdays: needs a file with dates.");
        } else if (mean.counts.isPresent() && weekdays.isPresent() && profile.isPresent()) {
            Set<LocalDate> own = counts.stream()
                    .flatMap(read -> IntStream.range(0, read.size())
                            .mapToObj(i -> read.start(i).toLocalDate()))
                    .collect(Collectors.toSet());
            List<LocalDate> days = mean.counts.get().wholeDays().keySet().stream()
                    .filter(day -> weekdays.get().contains(day.getDayOfWeek()) && !own.contains(day))
                    .toList();
            if (days.isEmpty()) {
                other.problem("weekdays: matches no whole day of the file, other than those of the demand itself.");
            } else {
                LocalTime start =
                        counts.map(read -> read.start(0).toLocalTime()).orElse(LocalTime.MIDNIGHT);
                mean.profile = Optional.of(
                        mean.counts.get().meanOf(days, start, profile.get().endH()));
                other.note("weekdays: the profile is the mean of " + days.size() + " other days, from " + days.get(0)
                        + " to " + days.get(days.size() - 1) + ".");
            }
        }
        return mean;
    }

    Optional<DemandProfile> profile() {
        return profile;
    }

    /** The keys that give way when a key is set from outside the file. */
    static Set<String> displacedBy(String path, String key) {
        if (!path.equals("demand") && !path.equals(Slot.FORECAST.path + ".profile")) {
            return Set.of();
        }
        if (key.equals(POINTS.key())) {
            return KEYS.stream()
                    .filter(other -> other != POINTS)
                    .map(Parameter::key)
                    .collect(Collectors.toSet());
        }
        return key.equals(FILE.key()) ? Set.of(POINTS.key()) : Set.of();
    }

    /** "file" or "points". */
    String kind() {
        return hasPoints ? POINTS.key() : FILE.key();
    }

    private static Optional<Set<DayOfWeek>> weekdays(Object value) {
        List<?> names = value instanceof List<?> list ? list : List.of(value);
        List<DayOfWeek> days = names.stream()
                .map(name -> name.toString().toUpperCase(Locale.ROOT))
                .flatMap(name -> Stream.of(DayOfWeek.values())
                        .filter(day -> name.length() >= 3 && day.name().startsWith(name)))
                .toList();
        return days.isEmpty() || days.size() < names.size() ? Optional.empty() : Optional.of(Set.copyOf(days));
    }

    public static Optional<DemandProfile> points(Object value) {
        if (!(value instanceof List<?> points) || points.size() < 2) {
            return Optional.empty();
        }
        double[] timesH = new double[points.size()];
        double[] flowsVph = new double[points.size()];
        List<String> problems = new ArrayList<>();
        double earliestH = 0;
        for (int i = 0; i < timesH.length && problems.size() < MAX_BAD_POINTS; i++) {
            String rule = "it must be a pair of numbers, [hours, veh/h]";
            if (points.get(i) instanceof List<?> pair
                    && pair.size() == 2
                    && pair.get(0) instanceof Number time
                    && pair.get(1) instanceof Number flow) {
                timesH[i] = time.doubleValue();
                flowsVph[i] = flow.doubleValue();
                if (!(timesH[i] >= earliestH && timesH[i] <= Limits.MAX_RUN_H)) {
                    rule = "times must not decrease, so its time must be from " + Text.number(earliestH) + " to "
                            + Limits.MAX_RUN_H + " h";
                } else if (!(flowsVph[i] >= 0 && flowsVph[i] <= MAX_FLOW_VPH)) {
                    rule = "its flow must be from 0 to " + Text.number(MAX_FLOW_VPH) + " veh/h";
                } else {
                    earliestH = timesH[i];
                    continue;
                }
            }
            problems.add("point " + (i + 1) + " is " + Text.yaml(points.get(i)) + ", but " + rule + ".");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return Optional.of(DemandProfile.linear(timesH, flowsVph));
    }
}
