package org.ecovsl.scenario.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ecovsl.api.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Turns YAML into maps, lists, text, numbers and booleans, within limits. Scalars follow YAML 1.2, so {@code no},
 * {@code 07:30} and dates stay text. An empty value becomes an empty map.
 */
public final class YamlReader {
    public static final int MAX_BYTES = 2 << 20;
    public static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 100;

    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d++");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final Parser parser;
    private final String source;
    private final Map<String, Anchor> anchors = new HashMap<>();
    private final List<String> repeatedKeys;
    private final List<String> notes;
    private int aliases;
    private long size;
    private int deepest;

    /** A named value, with what it adds to the document each time it is used. */
    private record Anchor(Object value, long size, int height) {}

    private YamlReader(String text, String source, List<String> repeatedKeys, List<String> notes) {
        this.notes = notes;
        parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
        this.source = source;
        this.repeatedKeys = repeatedKeys;
    }

    /** Reads one document, for a caller that has no use for notes. */
    public static Object read(String text, String source, List<String> repeatedKeys) {
        return read(text, source, repeatedKeys, new ArrayList<>());
    }

    /**
     * Reads one document.
     *
     * @param source starts each message
     * @param repeatedKeys receives the problems that do not stop the reading
     * @param notes receives the repeats that are allowed, but may hide a value
     */
    public static Object read(String text, String source, List<String> repeatedKeys, List<String> notes) {
        try {
            return new YamlReader(text, source, repeatedKeys, notes).document();
        } catch (MarkedYAMLException e) {
            String context = e.getContext() == null || e.getContextMark() == null
                    ? ""
                    : ", " + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1);
            throw new InputException(
                    at(source, e.getProblemMark()) + "is not valid YAML: " + e.getProblem() + context + ".");
        } catch (ReaderException e) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: is not YAML text: character %d is U+%04X.",
                    source,
                    e.getPosition() + 1,
                    e.getCodePoint()));
        } catch (YAMLException | IllegalArgumentException e) {
            throw new InputException(source + ": is not valid YAML: " + e.getMessage());
        }
    }

    private static String at(String source, Mark mark) {
        return source + ", line " + (mark.getLine() + 1) + ", column " + (mark.getColumn() + 1) + ": ";
    }

    private InputException problem(Event event, String what) {
        return new InputException(at(source, event.getStartMark()) + what);
    }

    private Object document() {
        Object document = Map.of();
        for (Event event = parser.getEvent(); !event.is(Event.ID.StreamEnd); event = parser.getEvent()) {
            if (event instanceof NodeEvent node) {
                Object next = node(node, 1);
                if (!next.equals(Map.of())) {
                    if (!document.equals(Map.of())) {
                        throw problem(event, "starts a second document, but a scenario is only one.");
                    }
                    document = next;
                }
            }
        }
        return document;
    }

    private Object node(NodeEvent event, int depth) {
        if (event instanceof AliasEvent) {
            Anchor anchor = anchors.get(event.getAnchor());
            if (anchor == null) {
                throw problem(event, "*" + event.getAnchor() + " names no anchor that is complete above it.");
            }
            if (++aliases > MAX_ALIASES) {
                throw problem(event, "is past the limit of " + MAX_ALIASES + " aliases.");
            }
            grow(event, anchor.size(), depth + anchor.height());
            return anchor.value();
        }
        long sizeBefore = size;
        int deepestBefore = deepest;
        deepest = 0;
        grow(
                event,
                event instanceof ScalarEvent scalar
                        ? Math.max(1, scalar.getValue().length())
                        : 1,
                depth);
        Object value = event instanceof ScalarEvent scalar
                ? (scalar.isPlain() && !"tag:yaml.org,2002:str".equals(scalar.getTag())
                        ? plain(scalar.getValue())
                        : scalar.getValue())
                : event.is(Event.ID.SequenceStart) ? sequence(depth) : mapping(depth);
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchor(value, size - sizeBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return value;
    }

    private void grow(Event event, long added, int depth) {
        size += added;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw problem(event, "is nested past the limit of " + MAX_DEPTH + " levels.");
        }
        if (size > MAX_BYTES) {
            throw problem(event, "is past the limit of " + (MAX_BYTES >> 20) + " MB once aliases are written out.");
        }
    }

    private List<Object> sequence(int depth) {
        List<Object> items = new ArrayList<>();
        while (parser.getEvent() instanceof NodeEvent item) {
            items.add(node(item, depth + 1));
        }
        return items;
    }

    private Map<Object, Object> mapping(int depth) {
        Map<Object, Object> entries = new LinkedHashMap<>();
        List<Object> merged = new ArrayList<>();
        while (parser.getEvent() instanceof NodeEvent event) {
            if (!(event instanceof ScalarEvent key)) {
                throw problem(event, "has a key that is not a plain name.");
            }
            node(key, depth + 1);
            Object value = node((NodeEvent) parser.getEvent(), depth + 1);
            if (key.isPlain() && key.getValue().equals("<<")) {
                if (!merged.isEmpty()) {
                    notes.add(
                            at(source, key.getStartMark())
                                    + "'<<' is given twice in one block. Both are merged; where they share a key, the first wins.");
                }
                merged.addAll(value instanceof List<?> several ? several : List.of(value));
                if (!merged.stream().allMatch(Map.class::isInstance)) {
                    throw problem(key, "'<<' can merge only blocks of keys.");
                }
            } else if (entries.put(key.getValue(), value) != null) {
                repeatedKeys.add(at(source, key.getStartMark()) + "the key '" + key.getValue()
                        + "' is given twice in one block.");
            }
        }
        merged.forEach(block -> ((Map<?, ?>) block).forEach(entries::putIfAbsent));
        return entries;
    }

    /** What an unquoted scalar means. */
    public static Object plain(String text) {
        if (INTEGER.matcher(text).matches()) {
            try {
                return Long.valueOf(text);
            } catch (NumberFormatException tooLong) {
                return text;
            }
        }
        if (DECIMAL.matcher(text).matches()) {
            double number = Double.parseDouble(text);
            return Double.isFinite(number) ? number : text;
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "", "~", "null" -> Map.of();
            case "true" -> true;
            case "false" -> false;
            default -> text;
        };
    }
}
