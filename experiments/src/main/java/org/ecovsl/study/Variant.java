package org.ecovsl.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.experiments.internal.Text;

/**
 * One combination of varied values.
 *
 * @param values by dotted key, in the order in which the keys were varied
 * @param scenario with those values set
 */
public record Variant(Map<String, Object> values, Scenario scenario) {
    /** Copies the map, keeping its order. */
    public Variant {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** Such as {@code model.name=lwr, noise.correlation=0.8}; empty if nothing is varied. */
    public String label() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + Text.printable(show(entry.getValue())))
                .collect(Collectors.joining(", "));
    }

    /** A message about this variant, which starts with its label. */
    String about(String message) {
        return values.isEmpty() ? message : "with " + label() + ": " + message;
    }

    /** A value as a user would type it. Equal values give equal text, whatever the order of a block's keys. */
    static String show(Object value) {
        if (value instanceof String text) {
            return text;
        }
        return value.equals(Map.of()) ? "null" : Text.yaml(sorted(value));
    }

    private static Object sorted(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> entries = new TreeMap<>();
            map.forEach((key, item) -> entries.put(key.toString(), sorted(item)));
            return entries;
        }
        return value instanceof List<?> list
                ? list.stream().map(Variant::sorted).toList()
                : value;
    }
}
