package org.ecovsl.experiments;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.detector.Counts;
import org.ecovsl.detector.DetectorFile;
import org.ecovsl.experiments.internal.Text;

/** Reads a block like {@code demand}: points, or a detector file. */
final class DemandSource {
    private static final double MAX_FLOW_VPH = 1e6;
    private static final int MAX_BAD_POINTS = 10;

    private static final Parameter<DemandProfile> POINTS = Parameter.of(
            "points",
            "Demand is linear between these and zero outside; two at one time make a jump",
            "a list of two or more [hours, veh/h], such as [[0, 5000], [2, 9000]]",
            DemandSource::points);
    private static final Parameter<Path> FILE = Parameter.of(
            "file",
            "A delimited detector file with a header, instead of points",
            "a path, relative to the scenario",
            DemandSource::path);
    static final List<Parameter<?>> KEYS = Stream.concat(
                    Stream.<Parameter<?>>of(POINTS, FILE), DetectorFile.OPTIONS.stream())
            .toList();

    private DemandSource() {}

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
    static String kind(Block block) {
        return block.given(FILE.key()).isPresent() ? FILE.key() : POINTS.key();
    }

    static Optional<DemandProfile> read(Block block) {
        Optional<DemandProfile> points = block.read(POINTS);
        Optional<Path> file = block.read(FILE);
        Optional<Settings> options = block.settings(DetectorFile.OPTIONS, key -> Optional.empty());
        boolean hasPoints = block.given(POINTS.key()).isPresent();
        if (hasPoints == block.given(FILE.key()).isPresent()) {
            block.problem(
                    hasPoints
                            ? "file: is given beside 'points', but only one of them is allowed."
                            : "points: is missing, and must be " + POINTS.allowed()
                                    + ", unless 'file' names a detector file.");
            return Optional.empty();
        }
        if (hasPoints) {
            DetectorFile.OPTIONS.stream()
                    .map(Parameter::key)
                    .filter(key -> block.given(key).isPresent())
                    .forEach(key -> block.problem(key + ": applies only to demand from 'file', not from 'points'."));
            return points;
        }
        if (file.isEmpty() || options.isEmpty()) {
            return Optional.empty();
        }
        try {
            Counts counts = DetectorFile.read(file.get(), options.get());
            block.note("file: " + counts.reading());
            return Optional.of(counts.profile());
        } catch (InputException e) {
            e.problems().forEach(block::problem);
            return Optional.empty();
        }
    }

    private static Optional<Path> path(Object value) {
        try {
            return value instanceof String text && !text.isBlank() ? Optional.of(Path.of(text)) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<DemandProfile> points(Object value) {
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
