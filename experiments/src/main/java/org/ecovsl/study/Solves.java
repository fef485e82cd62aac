package org.ecovsl.study;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecovsl.api.SolveCounts;

/** Adds up the solves of several runs. */
final class Solves {
    private static final String SEPARATOR = ", ";

    private Solves() {}

    /** The order of the runs does not matter: different algorithms are listed alphabetically, each once. */
    static SolveCounts sum(SolveCounts one, SolveCounts other) {
        return new SolveCounts(
                one.count() + other.count(),
                one.failed() + other.failed(),
                one.fallbacks() + other.fallbacks(),
                one.unconverged() + other.unconverged(),
                algorithms(one.algorithm(), other.algorithm()),
                one.checked() + other.checked(),
                one.rejected() + other.rejected());
    }

    private static String algorithms(String one, String other) {
        if (one.equals(other)) {
            return one;
        }
        return Stream.of(one, other)
                .flatMap(names -> Stream.of(names.split(SEPARATOR)))
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining(SEPARATOR));
    }
}
