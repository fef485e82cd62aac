package org.ecovsl.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;
import org.jspecify.annotations.Nullable;

/** The few figures that are kept of each run of one cell. Threads fill it in any order, and read it when all are done. */
final class Tally {
    /** The index of the run without noise. */
    static final int BASE = -1;

    final double[] objectives;
    final int[] failedSolves;
    final int[] fallbacks;

    private @Nullable Outcome base;
    private long solves;
    private int warnedRuns;
    private int firstWarned = Integer.MAX_VALUE;
    private List<String> firstWarnings = List.of();

    Tally(int runs) {
        objectives = new double[runs];
        failedSolves = new int[runs];
        fallbacks = new int[runs];
    }

    synchronized void add(int index, Outcome outcome) {
        if (!Double.isFinite(outcome.objective())) {
            throw new IllegalStateException("Its objective is " + outcome.objective() + ".");
        }
        if (index == BASE) {
            base = outcome;
            return;
        }
        objectives[index] = outcome.objective();
        failedSolves[index] = Math.toIntExact(outcome.solves().failed());
        fallbacks[index] = Math.toIntExact(outcome.solves().fallbacks());
        solves += outcome.solves().count();
        if (!outcome.warnings().isEmpty()) {
            warnedRuns++;
            if (index < firstWarned) {
                firstWarned = index;
                firstWarnings = outcome.warnings();
            }
        }
    }

    synchronized Outcome base() {
        return Objects.requireNonNull(base);
    }

    synchronized SolveCounts solves() {
        return new SolveCounts(
                solves,
                Arrays.stream(failedSolves).asLongStream().sum(),
                Arrays.stream(fallbacks).asLongStream().sum());
    }

    /** Those of the base run, and of the first noisy run that had any. */
    synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        base().warnings().forEach(warning -> warnings.add("without noise: " + warning));
        if (warnedRuns > 0) {
            warnings.add(warnedRuns + " of " + objectives.length + " runs had warnings. Run " + (firstWarned + 1) + ": "
                    + String.join(" ", firstWarnings));
        }
        return List.copyOf(warnings);
    }
}
