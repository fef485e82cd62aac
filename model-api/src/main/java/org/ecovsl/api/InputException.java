package org.ecovsl.api;

import java.util.List;

/** The user's input is wrong. Each problem is a sentence that names its cause; the command line exits with 2. */
public final class InputException extends RuntimeException {
    private final List<String> problems;

    /** Reports one problem. */
    public InputException(String problem) {
        this(List.of(problem));
    }

    /** Reports several problems at once. */
    public InputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    /** The problems, in the order in which they were found. */
    public List<String> problems() {
        return problems;
    }
}
