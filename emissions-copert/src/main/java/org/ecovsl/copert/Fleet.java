package org.ecovsl.copert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Spelling;

/**
 * Shares of vehicle classes, as a scenario gives them.
 *
 * @param members empty for the paper's own car
 */
record Fleet(List<Member> members) {
    /** An illustration, and no country's: petrol and diesel cars, vans and trucks. */
    private static final Fleet MIXED = new Fleet(List.of(
            member(0.40, "Passenger Cars", "Petrol", "Medium", "Euro 5", "PFI"),
            member(0.35, "Passenger Cars", "Diesel", "Medium", "Euro 6 a/b/c", "DPF"),
            member(0.13, "Light Commercial Vehicles", "Diesel", "N1-III", "Euro 5", "DPF"),
            member(0.12, "Heavy Duty Trucks", "Diesel", "Articulated 34 - 40 t", "Euro VI A/B/C", "DPF+SCR")));

    private static final String SHARE = "share";
    private static final String TOP_SPEED = "max_speed_kmh";
    private static final Parameter<Double> SHARE_VALUE = Parameter.number(SHARE, "", 0, 1e9);
    private static final Parameter<Double> TOP_SPEED_VALUE =
            Parameter.number(TOP_SPEED, "", 10, 300).withDefault(300);

    /** A class, its share in any proportion, and a top speed below that of its curves. */
    record Member(double share, VehicleClass vehicle, double topKmh) {}

    private static Member member(double share, String... labels) {
        return new Member(share, VehicleClass.of(List.of(labels)), Double.POSITIVE_INFINITY);
    }

    static Optional<Fleet> read(Object value) {
        if (value instanceof String name) {
            Map<String, Fleet> named = new TreeMap<>(Map.of("paper", new Fleet(List.of()), "mixed", MIXED));
            if (!named.containsKey(name)) {
                throw new InputException(
                        Spelling.unknown("fleet", name, named.keySet()) + " Or give a list of classes.");
            }
            return Optional.ofNullable(named.get(name));
        }
        if (!(value instanceof List<?> list) || list.isEmpty() || !list.stream().allMatch(Map.class::isInstance)) {
            return Optional.empty();
        }
        List<Member> members = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            String place = "class " + (i + 1) + ": ";
            try {
                members.add(member((Map<?, ?>) list.get(i)));
            } catch (InputException e) {
                e.problems().forEach(problem -> problems.add(place + problem));
            }
        }
        if (problems.isEmpty() && members.stream().allMatch(member -> member.share() == 0)) {
            problems.add("every share is 0.");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return Optional.of(new Fleet(members));
    }

    private static Member member(Map<?, ?> given) {
        Map<String, Object> values = new LinkedHashMap<>();
        given.forEach((key, value) -> values.put(key.toString(), value));
        List<String> keys = Stream.concat(Stream.of(SHARE, TOP_SPEED), VehicleClass.FIELDS.stream())
                .toList();
        List<String> problems = Stream.concat(
                        values.keySet().stream()
                                .filter(key -> !keys.contains(key))
                                .map(key -> Spelling.unknown("key", key, keys)),
                        VehicleClass.FIELDS.stream()
                                .limit(4)
                                .filter(key -> !values.containsKey(key))
                                .map(key -> key + ": is missing."))
                .toList();
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        Settings settings = new Settings(values);
        List<String> labels = VehicleClass.FIELDS.stream()
                .map(key -> values.getOrDefault(key, ""))
                .map(label -> label instanceof Map ? "" : label.toString().strip())
                .toList();
        return new Member(settings.get(SHARE_VALUE), VehicleClass.of(labels), settings.get(TOP_SPEED_VALUE));
    }
}
