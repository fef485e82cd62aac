package org.ecovsl.scenario.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Combines values of which any may be missing, because its key has a problem. */
final class Optionals {
    private Optionals() {}

    /** What {@code make} gives if every input is there; otherwise nothing. */
    static <T> Optional<T> ifAll(Supplier<T> make, Optional<?>... inputs) {
        return Arrays.stream(inputs).allMatch(Optional::isPresent) ? Optional.of(make.get()) : Optional.empty();
    }
}
