package org.ecovsl.api;

import java.util.List;
import java.util.Optional;

/** Decides what signs and meters show. A program can step one with its own measurements, in order of time. */
public interface Controller {
    /** Fills in the command that applies from the measurement's time: every control, and the duration. */
    void decide(Measurement measurement, Command command);

    /** Forgets the run so far; the next run is the same as that of a new controller. */
    default void reset() {}

    /** How the solves of this run have ended. */
    default SolveCounts solves() {
        return SolveCounts.NONE;
    }

    /** The evidence of optimality for this run's first plan, if its solver gives any. */
    default Optional<Optimality> optimality() {
        return Optional.empty();
    }

    /** What the user should know about this run, a sentence each. */
    default List<String> warnings() {
        return List.of();
    }
}
