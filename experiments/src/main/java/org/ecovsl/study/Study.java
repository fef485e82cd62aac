package org.ecovsl.study;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.ecovsl.api.InputException;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;

/**
 * A Monte Carlo study of regret: in each cell of a grid, many closed-loop runs under noise beside one without. It is
 * immutable. A run's result depends only on the scenario, the seed, its cell's values and its number.
 */
public final class Study {
    /** The most runs that a study may have, in all cells together. */
    public static final int MAX_RUNS = 5_000_000;
    /** The most threads that a study may use. */
    public static final int MAX_THREADS = 1024;

    private static final int DEFAULT_RUNS = 1000;
    private static final double DEFAULT_RELATIVE_SD = 0.02;

    private final Grid grid;
    private final int runs;
    private final OptionalLong seed;
    private final int threads;
    private final Progress progress;

    /** Is told how far a study has come. Calls come from the study's threads, one at a time. */
    @FunctionalInterface
    public interface Progress {
        /** So many noisy runs of all cells together have finished. */
        void update(long finished, long total);
    }

    /** The assembled cells, or else why there are none. Copies of a study share it. */
    private record Grid(Variants variants, List<Experiment> experiments, List<String> problems) {}

    private Study(Grid grid, int runs, OptionalLong seed, int threads, Progress progress) {
        this.grid = grid;
        this.runs = runs;
        this.seed = seed;
        this.threads = threads;
        this.progress = progress;
    }

    /** A study with the parts on the class path: 1000 runs a cell, the scenario's seed, and all cores. */
    public static Study of(Variants variants) {
        return of(variants, Catalogue.installed());
    }

    /** As {@link #of(Variants)}, with a catalogue's parts. Problems are reported by {@link #check} and {@link #run}. */
    public static Study of(Variants variants, Catalogue catalogue) {
        Grid grid;
        try {
            grid = new Grid(variants, variants.experiments(catalogue), List.of());
        } catch (InputException e) {
            grid = new Grid(variants, List.of(), e.problems());
        }
        int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return new Study(grid, DEFAULT_RUNS, OptionalLong.empty(), cores, (finished, total) -> {});
    }

    /** A copy with so many noisy runs in each cell. */
    public Study withRuns(int count) {
        return new Study(grid, count, seed, threads, progress);
    }

    /** A copy with a seed in place of {@code noise.seed}. */
    public Study withSeed(long value) {
        return new Study(grid, runs, OptionalLong.of(value), threads, progress);
    }

    /** A copy that runs on so many threads. The results are the same for any number. */
    public Study withThreads(int count) {
        return new Study(grid, runs, seed, count, progress);
    }

    /** A copy that reports its progress. */
    public Study withProgress(Progress listener) {
        return new Study(grid, runs, seed, threads, listener);
    }

    /**
     * Checks every cell and setting, and runs nothing.
     *
     * @return what was assumed or left unused, a sentence each
     * @throws InputException with every problem
     */
    public List<String> check() {
        List<String> problems = new ArrayList<>(grid.problems());
        int cells = grid.variants().size();
        if (runs < 1 || runs > MAX_RUNS / cells) {
            problems.add("--runs: is " + runs + ", but must be from 1 to " + MAX_RUNS / cells
                    + (cells > 1 ? " with " + cells + " cells, to stay within " + MAX_RUNS + " runs in all." : "."));
        }
        if (threads < 1 || threads > MAX_THREADS) {
            problems.add("--threads: is " + threads + ", but must be from 1 to " + MAX_THREADS + ".");
        }
        if (seed.isPresent() && grid.variants().factors().containsKey("noise.seed")) {
            problems.add("--seed: is given, but noise.seed is varied. Leave out one of them.");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        Messages notes = new Messages(cells);
        for (Design design : designs()) {
            notes.add(design.variant(), design.experiment().notes());
            if (design.experiment().noise().relativeSd() == 0) {
                notes.add(
                        design.variant(),
                        List.of("noise.relative_sd: is 0, so the study takes " + DEFAULT_RELATIVE_SD + "."));
            }
        }
        return notes.toList();
    }

    /**
     * Makes every run. One that throws ends the study; the exception names the first such run and its cell.
     *
     * @throws InputException as {@link #check}, or if a run outlasts the limit on its length
     * @throws IllegalStateException if a run fails otherwise
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public StudyResult run() {
        List<String> notes = check();
        return new StudyResult(grid.variants(), new Workers(designs(), runs, threads, progress).run(), notes);
    }

    private List<Design> designs() {
        List<Design> designs = new ArrayList<>();
        for (Variant variant : grid.variants().combinations()) {
            Experiment experiment = grid.experiments().get(designs.size());
            Noise given = experiment.noise();
            double relativeSd = given.relativeSd() > 0 ? given.relativeSd() : DEFAULT_RELATIVE_SD;
            long studySeed = seed.orElse(given.seed());
            designs.add(new Design(
                    variant,
                    experiment,
                    studySeed,
                    new Noise(relativeSd, given.correlation(), studySeed + offset(variant))));
        }
        return designs;
    }

    /**
     * Keeps the cells' streams apart. It follows from a cell's values and not from its place, so a grid can be
     * reordered or extended. At 48 bits, a cell's seed survives a JSON reader that knows only doubles.
     */
    private static long offset(Variant variant) {
        if (variant.values().isEmpty()) {
            return 0;
        }
        UUID digest = UUID.nameUUIDFromBytes(Variant.show(variant.values()).getBytes(StandardCharsets.UTF_8));
        return digest.getMostSignificantBits() >>> 16;
    }
}
