package org.ecovsl.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ecovsl.api.InputException;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Version;
import org.ecovsl.study.internal.Cluster;

/**
 * A Monte Carlo study of regret: in each cell of a grid, many closed-loop runs under noise, each beside its
 * {@link RegretReference}. It is immutable. A run's result depends only on the scenario, the seed, its cell's values
 * and its number.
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
    private final Optional<String> spark;
    private final boolean restart;

    /** The assembled cells and what they are measured against, or else why there are none. Copies of a study share it. */
    private record Grid(
            Variants variants,
            Catalogue catalogue,
            List<Subject> subjects,
            RegretReference reference,
            List<String> problems) {}

    private Study(
            Grid grid,
            int runs,
            OptionalLong seed,
            int threads,
            Progress progress,
            Optional<String> spark,
            boolean restart) {
        this.restart = restart;
        this.spark = spark;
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
            List<Experiment> experiments = variants.experiments(catalogue);
            grid = new Grid(
                    variants,
                    catalogue,
                    experiments.stream()
                            .map(experiment -> Subject.of(experiment, catalogue))
                            .toList(),
                    experiments.stream().anyMatch(Experiment::isRoadUncertain)
                            ? RegretReference.INFORMED
                            : RegretReference.NOISE_FREE,
                    List.of());
        } catch (InputException e) {
            grid = new Grid(variants, catalogue, List.of(), RegretReference.NOISE_FREE, e.problems());
        }
        int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return new Study(
                grid, DEFAULT_RUNS, OptionalLong.empty(), cores, (finished, total) -> {}, Optional.empty(), false);
    }

    /** A copy with so many noisy runs in each cell. */
    public Study withRuns(int count) {
        return new Study(grid, count, seed, threads, progress, spark, restart);
    }

    /** A copy with a seed in place of {@code noise.seed}. */
    public Study withSeed(long value) {
        return new Study(grid, runs, OptionalLong.of(value), threads, progress, spark, restart);
    }

    /**
     * A copy that measures regret against a reference. By default that is the informed controller if the road of any
     * cell is {@linkplain Experiment#isRoadUncertain() uncertain}, and otherwise the run without noise.
     */
    public Study withRegretReference(RegretReference reference) {
        Grid measured = new Grid(grid.variants(), grid.catalogue(), grid.subjects(), reference, grid.problems());
        return new Study(measured, runs, seed, threads, progress, spark, restart);
    }

    /** A copy that runs on so many threads. The results are the same for any number. */
    public Study withThreads(int count) {
        return new Study(grid, runs, seed, count, progress, spark, restart);
    }

    /** A copy that runs on an Apache Spark master, with the same results. It needs the module {@code runner-spark}. */
    public Study withSpark(String masterUrl) {
        return new Study(grid, runs, seed, threads, progress, Optional.of(masterUrl), restart);
    }

    /** A copy that discards the runs and results in its folder, instead of resuming. */
    public Study withRestart() {
        return new Study(grid, runs, seed, threads, progress, spark, true);
    }

    /** A copy that reports its progress. */
    public Study withProgress(Progress listener) {
        return new Study(grid, runs, seed, threads, listener, spark, restart);
    }

    /**
     * Checks every cell and setting, and runs nothing.
     *
     * @return what was assumed or left unused, a sentence each
     * @throws InputException with every problem
     */
    public List<String> check() {
        List<String> problems = new ArrayList<>(grid.problems());
        int count = grid.variants().size();
        if (runs < 1 || runs > MAX_RUNS / count) {
            problems.add("--runs: is " + runs + ", but must be from 1 to " + MAX_RUNS / count
                    + (count > 1 ? " with " + count + " cells, to stay within " + MAX_RUNS + " runs in all." : "."));
        }
        if (threads < 1 || threads > MAX_THREADS) {
            problems.add("--threads: is " + threads + ", but must be from 1 to " + MAX_THREADS + ".");
        }
        if (seed.isPresent() && grid.variants().factors().containsKey("noise.seed")) {
            problems.add("--seed: is given, but noise.seed is varied. Leave out one of them.");
        }
        if (spark.isPresent() && !grid.catalogue().overrides().isEmpty()) {
            problems.add("--spark: overrides cannot be sent to a cluster. Put the parts in a plug-in.");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        Messages notes = new Messages(count);
        List<Variant> variants = grid.variants().combinations();
        for (int index = 0; index < count; index++) {
            Experiment experiment = grid.subjects().get(index).noisy();
            // A study always has noise, so its correlation has an effect even where the scenario gives no deviation.
            notes.add(
                    variants.get(index),
                    experiment.notes().stream()
                            .filter(note -> !note.startsWith("noise.correlation:"))
                            .toList());
            if (experiment.noise().relativeSd() == 0) {
                notes.add(
                        variants.get(index),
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
        Tallies tallies = new Tallies(manifest(Shard.WHOLE));
        complete(tallies, run -> {});
        return new StudyResult(tallies, List.of());
    }

    /**
     * As {@link #run()}, and saves each run in a folder as it ends. Runs that the folder has already are not made again,
     * so a study resumes after any interruption, and can be extended to more runs.
     *
     * @throws InputException also if the folder has runs of another study
     */
    public StudyResult run(Path folder) throws IOException {
        Tallies tallies = completeIn(folder, Shard.WHOLE);
        return new StudyResult(
                tallies,
                tallies.hasMore()
                        ? List.of(
                                "The folder keeps more runs than these results cover. A higher --runs brings them back.")
                        : List.of());
    }

    /** As {@link #run(Path)}, for one shard. */
    public ShardResult run(Path folder, Shard shard) throws IOException {
        return new ShardResult(completeIn(folder, shard));
    }

    private Tallies completeIn(Path folder, Shard shard) throws IOException {
        Tallies tallies = new Tallies(manifest(shard));
        // A restart discards the folder's runs, so a Spark that cannot work is refused first.
        spark.ifPresent(url -> Cluster.installed().check(url));
        try (Journal journal = Journal.open(
                folder, tallies, restart ? Journal.Use.RESTART : Journal.Use.RESUME, () -> changedRun(tallies))) {
            complete(tallies, journal::append);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return tallies;
    }

    /** No key shows that a part's code has changed, so some finished runs are made again. */
    private Optional<String> changedRun(Tallies tallies) {
        Set<String> changed = new ConcurrentSkipListSet<>();
        new Workers(
                        tallies.manifest.designs(),
                        grid.subjects(),
                        tallies.samples(),
                        Math.min(threads, tallies.byVariant.size()),
                        run -> {
                            if (!tallies.agreesWith(run)) {
                                changed.add(
                                        tallies.manifest
                                                        .designs()
                                                        .get(run.variant())
                                                        .variant()
                                                        .about(Finished.name(run.index()))
                                                + " no longer gives its saved result, so the code or data of a part has changed");
                            }
                        })
                .run();
        return changed.stream().findFirst();
    }

    private void complete(Tallies tallies, Consumer<Finished> save) {
        long total = tallies.total();
        AtomicLong finished = new AtomicLong(total - tallies.missing());
        progress.update(finished.get(), total);
        Consumer<Finished> results = run -> {
            if (tallies.add(run)) {
                save.accept(run);
                synchronized (finished) {
                    progress.update(finished.addAndGet(run.index() < 0 ? 0 : 1), total);
                }
            }
        };
        spark.ifPresentOrElse(
                url -> RemoteWorker.run(
                        url, tallies, grid.subjects(), grid.catalogue().jars(), results),
                () -> Workers.forMissing(tallies, grid.subjects(), threads, results)
                        .run());
    }

    private Manifest manifest(Shard shard) {
        List<String> notes = new ArrayList<>(check());
        Variants variants = grid.variants();
        Fingerprints fingerprints = new Fingerprints();
        List<Design> designs = new ArrayList<>();
        List<Map<String, Object>> trees = new ArrayList<>();
        for (Variant variant : variants.combinations()) {
            Experiment experiment = grid.subjects().get(designs.size()).noisy();
            Noise given = experiment.noise();
            long studySeed = seed.orElse(given.seed());
            Noise noise = new Noise(
                    given.relativeSd() > 0 ? given.relativeSd() : DEFAULT_RELATIVE_SD,
                    given.correlation(),
                    studySeed + offset(variant));
            Map<String, Object> tree = new LinkedHashMap<>(experiment.resolvedTree());
            Map<String, Object> noiseKeys = StudyJson.noise(noise, studySeed);
            noiseKeys.putAll(Subject.capacityDraws(experiment));
            tree.put("noise", noiseKeys);
            trees.add(tree);
            designs.add(new Design(
                    variant,
                    fingerprints.of(tree, experiment, grid.catalogue().jars()),
                    studySeed,
                    noise,
                    grid.reference()));
        }
        designs.stream()
                .flatMap(design -> design.simulator().stream())
                .distinct()
                .forEach(simulator -> notes.add("The simulator is " + simulator + "."));
        grid.subjects().stream()
                .flatMap(subject -> subject.noisy().emissionSource().stream())
                .distinct()
                .forEach(notes::add);
        String name = variants.factors().containsKey("name")
                ? variants.scenario().label()
                : grid.subjects().get(0).noisy().name();
        String yaml = SharedScenario.yaml("A study of " + runs + " runs a cell.", variants, trees);
        return new Manifest(Version.release(), name, yaml, variants, runs, shard, designs, notes);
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
