package org.ecovsl.study;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Doubles;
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
    final List<Tally> byVariant;
    private volatile boolean hasMore;

    /** Some runs of one variant. */
    record Batch(int variant, List<Integer> indices) {}

    Tallies(Manifest manifest) {
        this.manifest = manifest;
        byVariant = manifest.designs().stream()
                .map(design -> new Tally(manifest.runs(), design.reference()))
                .toList();
    }

    /** Says whether the run is new. */
    boolean add(Finished run) {
        if (run.index() >= manifest.runs()) {
            hasMore = true;
        }
        return run.variant() >= 0
                && run.variant() < byVariant.size()
                && byVariant.get(run.variant()).add(run);
    }

    /** Whether a run beyond the study's number has been offered. */
    boolean hasMore() {
        return hasMore;
    }

    /** Whether a run that is known already has the same objectives. */
    boolean agreesWith(Finished run) {
        Tally tally = byVariant.get(run.variant());
        double known = run.index() < 0 ? tally.outcome(run.index()).objective() : tally.objectives[run.index()];
        return agree(run.objective(), known)
                && run.twins()
                        .map(twins -> agree(twins.informedObjective(), tally.informedObjectives[run.index()])
                                && agree(twins.uncontrolledObjective(), tally.uncontrolledObjectives[run.index()]))
                        .orElse(true);
    }

    private static boolean agree(double objective, double known) {
        return Math.abs(objective - known) <= SAME_RESULT * Math.abs(known);
    }

    /** One finished run of each variant: a noisy one, which tries more of a controller, or else any. */
    Iterator<Batch> samples() {
        return IntStream.range(0, byVariant.size())
                .boxed()
                .flatMap(variant -> IntStream.concat(
                                IntStream.range(0, manifest.runs()), IntStream.range(Finished.BASE, 0))
                        .filter(byVariant.get(variant)::has)
                        .limit(1)
                        .mapToObj(index -> new Batch(variant, List.of(index))))
                .toList()
                .iterator();
    }

    /** The indices of a shard's runs in a variant. */
    private IntStream indices(Shard shard, int variant) {
        return IntStream.range(Finished.BASE, manifest.runs()).filter(index -> shard.has(variant, index));
    }

    private IntStream missing(Shard shard, int variant) {
        return indices(shard, variant).filter(index -> !byVariant.get(variant).has(index));
    }

    /** The indices of a shard's runs that are not finished, in all variants. */
    IntStream missing(Shard shard) {
        return IntStream.range(0, byVariant.size()).flatMap(variant -> missing(shard, variant));
    }

    /** The number of noisy runs that are wanted. */
    long total() {
        return IntStream.range(0, byVariant.size())
                .mapToLong(variant -> indices(manifest.shard(), variant)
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
        return Iterators.concat(IntStream.range(0, byVariant.size())
                .mapToObj(variant -> Iterators.transform(
                        Iterators.partition(missing(manifest.shard(), variant).iterator(), size),
                        indices -> new Batch(variant, indices)))
                .iterator());
    }

    /** Writes {@code runs.csv}. */
    void writeCsv(Writer out) throws IOException {
        boolean hasTwins = manifest.reference() == RegretReference.INFORMED;
        out.write(Variant.csvEntries(manifest.variants().factors().keySet().stream())
                + "run,objective,regret,failed_solves,fallbacks"
                + (hasTwins ? ",informed_objective,uncontrolled_objective\n" : "\n"));
        for (int variant = 0; variant < byVariant.size(); variant++) {
            String values = Variant.csvEntries(manifest.designs().get(variant).variant().values().values().stream());
            Tally tally = byVariant.get(variant);
            for (int index = 0; index < manifest.runs(); index++) {
                if (manifest.shard().has(variant, index)) {
                    out.write(values);
                    out.write(Csv.row(figures(tally, index, hasTwins)));
                }
            }
        }
    }

    private static double[] figures(Tally tally, int index, boolean hasTwins) {
        double[] own = {
            index + 1, tally.objectives[index], tally.regret(index), tally.failedSolves[index], tally.fallbacks[index]
        };
        return hasTwins
                ? Doubles.concat(
                        own, new double[] {tally.informedObjectives[index], tally.uncontrolledObjectives[index]})
                : own;
    }
}
