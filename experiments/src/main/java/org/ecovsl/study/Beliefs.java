package org.ecovsl.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The keys outside {@code control} that say only what the controller believes, and change neither road nor traffic. */
final class Beliefs {
    private Beliefs() {}

    /** A copy of a resolved scenario without the doubt about capacity. */
    static Map<String, Object> withoutDoubt(Map<String, Object> resolved) {
        Map<String, Object> keys = new HashMap<>(resolved);
        keys.computeIfPresent("road", (key, road) -> without("capacity_sd", road));
        return keys;
    }

    /** The same, and without whether incidents are announced. */
    static Map<String, Object> withoutAny(Map<String, Object> resolved) {
        Map<String, Object> keys = withoutDoubt(resolved);
        keys.computeIfPresent("corridor", (key, corridor) -> without("announced", corridor));
        return keys;
    }

    /** Removes a key at any depth. */
    private static Object without(String key, Object value) {
        if (value instanceof Map<?, ?> block) {
            return block.entrySet().stream()
                    .filter(entry -> !entry.getKey().equals(key))
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> without(key, entry.getValue())));
        }
        return value instanceof List<?> list
                ? list.stream().map(item -> without(key, item)).toList()
                : value;
    }
}
