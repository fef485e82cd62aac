package org.ecovsl.api;

import java.util.List;

/**
 * A named implementation that a scenario can choose.
 *
 * @param <T> the interface that it implements
 * @param kind that interface
 * @param name what scenarios call it
 * @param description one line for {@code ecovsl list}
 * @param implementation the class that Guice makes
 * @param parameters the keys that it reads from its {@link Settings}
 */
public record Part<T>(
        Class<T> kind,
        String name,
        String description,
        Class<? extends T> implementation,
        List<Parameter<?>> parameters) {
    /** Copies the list. */
    public Part {
        parameters = List.copyOf(parameters);
    }
}
