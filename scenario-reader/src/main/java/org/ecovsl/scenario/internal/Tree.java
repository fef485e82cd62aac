package org.ecovsl.scenario.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A scenario's keys as nested maps, before any is checked. */
public final class Tree {
    private Tree() {}

    /**
     * A copy with the value at a path replaced.
     *
     * @param prunes whether an empty map removes its key
     */
    public static Map<String, Object> with(Map<String, Object> tree, List<String> path, Object value, boolean prunes) {
        return replaced(tree, path, 0, value, prunes);
    }

    private static Map<String, Object> replaced(
            Object old, List<String> names, int depth, Object value, boolean prunes) {
        String path = String.join(".", names.subList(0, depth));
        Map<String, Object> block = entries(Slot.isAt(path) && old instanceof String ? Map.of("name", old) : old);
        String name = names.get(depth);
        Object next = depth + 1 == names.size()
                ? value
                : replaced(block.getOrDefault(name, Map.of()), names, depth + 1, value, prunes);
        if (prunes && next.equals(Map.of())) {
            block.remove(name);
        } else {
            block.keySet().removeAll(DemandSource.displacedBy(path, name));
            block.put(name, next);
        }
        return Collections.unmodifiableMap(block);
    }

    /** A new map with a value's entries; empty unless the value is a map. */
    public static Map<String, Object> entries(Object value) {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> entries.put(key.toString(), item));
        }
        return entries;
    }

    /**
     * A deep copy of a key's value that cannot be changed.
     *
     * @param locate makes the path of a file absolute
     */
    public static Object frozen(String key, Object value, UnaryOperator<Path> locate) {
        if (value instanceof Map) {
            Map<String, Object> entries = entries(value);
            // The keys under `where` are the names of a file's columns.
            entries.replaceAll((name, item) -> frozen(key.equals("where") ? "" : name, item, locate));
            return Collections.unmodifiableMap(entries);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> frozen("", item, locate)).toList();
        }
        if ((key.equals("file") || key.endsWith("_file")) && !value.toString().isBlank()) {
            try {
                Path path = locate.apply(Path.of(value.toString()));
                return (Files.isRegularFile(path) ? path.toRealPath() : path).toString();
            } catch (InvalidPathException | IOException reportedWhenChecked) {
                return value.toString();
            }
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
