package org.ecovsl.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The values that a scenario gives one part. A part's constructor asks for this to read its parameters.
 *
 * @param values by key, as YAML gives them
 */
public record Settings(Map<String, Object> values) {
    /** Every parameter at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    /** Copies the map. */
    public Settings {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** A copy with one value set. */
    public Settings with(Parameter<?> parameter, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.put(parameter.key(), value);
        return new Settings(changed);
    }

    /** The given value, else the default, else nothing. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(values.get(parameter.key()))
                .or(parameter::defaultValue)
                .map(parameter::read);
    }

    /**
     * The given value, else the default.
     *
     * @throws InputException if there is neither
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() ->
                        new InputException(parameter.key() + ": is missing, and must be " + parameter.allowed() + "."));
    }
}
