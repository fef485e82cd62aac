package org.ecovsl.study;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.report.internal.Csv;

/** The finished runs of a study or shard, and those that it still lacks. */
final class Tallies {
    /** Another Java release or processor may round differently. */
    private static final double SAME_RESULT = 1e-6;

    final Manifest manifest;
    final List<Tally> cells;
    private volatile boolean hasMore;

    /** Some runs of one cell. */
    record Batch(int cell, List<Integer> indices) {}

    Tallies(Manifest manifest) {
        this.manifest = manifest;
        cells = manifest.designs().stream()
                .map(design -> new Tally(manifest.runs()))
                .toList();
    }

    /** Says whether the run is new. */
    boolean add(Finished run) {
        if (run.index() >= manifest.runs()) {
            hasMore = true;
        }
        return run.cell() >= 0
                && run.cell() < cells.size()
                && cells.get(run.cell()).add(run);
    }

    /** Whether a run beyond the study's number has been offered. */
    boolean hasMore() {
        return hasMore;
    }

    /** Whether a run that is known already has the same objective. */
    boolean agreesWith(Finished run) {
        Tally tally = cells.get(run.cell());
        double known = run.index() < 0 ? tally.outcome(run.index()).objective() : tally.objectives[run.index()];
        return Math.abs(run.objective() - known) <= SAME_RESULT * Math.abs(known);
    }

    /** One finished run of each cell: a noisy one, which tries more of a controller, or else any. */
    Iterator<Batch> samples() {
        return IntStream.range(0, cells.size())
                .boxed()
                .flatMap(
                        cell -> IntStream.concat(IntStream.range(0, manifest.runs()), IntStream.range(Finished.BASE, 0))
                                .filter(cells.get(cell)::has)
                                .limit(1)
                                .mapToObj(index -> new Batch(cell, List.of(index))))
                .toList()
                .iterator();
    }

    /** The indices of a shard's runs in a cell. */
    private IntStream indices(Shard shard, int cell) {
        return IntStream.range(Finished.BASE, manifest.runs()).filter(index -> shard.has(cell, index));
    }

    private IntStream missing(Shard shard, int cell) {
        return indices(shard, cell).filter(index -> !cells.get(cell).has(index));
    }

    /** The indices of a shard's runs that are not finished, in all cells. */
    IntStream missing(Shard shard) {
        return IntStream.range(0, cells.size()).flatMap(cell -> missing(shard, cell));
    }

    /** The number of noisy runs that are wanted. */
    long total() {
        return IntStream.range(0, cells.size())
                .mapToLong(cell -> indices(manifest.shard(), cell)
                        .filter(index -> index >= 0)
                        .count())
                .sum();
    }

    /** How many of them are not finished. */
    long missing() {
        return missing(manifest.shard()).filter(index -> index >= 0).count();
    }

    /** The runs that are not finished, in order. Each batch is made when it is asked for. */
    Iterator<Batch> batches(int size) {
        return Iterators.concat(IntStream.range(0, cells.size())
                .mapToObj(cell -> Iterators.transform(
                        Iterators.partition(missing(manifest.shard(), cell).iterator(), size),
                        indices -> new Batch(cell, indices)))
                .iterator());
    }

    /** Writes {@code runs.csv}. */
    void writeCsv(Writer out) throws IOException {
        out.write(Variant.csvCells(manifest.variants().factors().keySet().stream())
                + "run,objective,regret,failed_solves,fallbacks\n");
        for (int cell = 0; cell < cells.size(); cell++) {
            String values = Variant.csvCells(manifest.designs().get(cell).variant().values().values().stream());
            Tally tally = cells.get(cell);
            for (int index = 0; index < manifest.runs(); index++) {
                if (manifest.shard().has(cell, index)) {
                    out.write(values);
                    out.write(Csv.row(
                            index + 1,
                            tally.objectives[index],
                            tally.regret(index),
                            tally.failedSolves[index],
                            tally.fallbacks[index]));
                }
            }
        }
    }
}
