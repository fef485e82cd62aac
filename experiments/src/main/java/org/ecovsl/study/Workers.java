package org.ecovsl.study;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares a study's runs among threads. Batches are handed out in order, variant after variant, so a thread needs one closed
 * loop at a time, and every run before a failed one has been begun: the first failure is the same for any thread count.
 */
final class Workers {
    private static final int MAX_BATCH_RUNS = 16;

    /** Short studies get smaller batches, so that the threads finish together. */
    private static final int MIN_BATCHES_PER_THREAD = 64;

    private final List<Design> designs;
    private final List<Subject> subjects;
    private final Iterator<Tallies.Batch> batches;
    private final int threads;
    private final Consumer<Finished> results;
    private boolean stopped;
    private @Nullable Failure failure;

    private record Failure(int variant, int index, RuntimeException cause) {}

    Workers(
            List<Design> designs,
            List<Subject> subjects,
            Iterator<Tallies.Batch> batches,
            int threads,
            Consumer<Finished> results) {
        this.designs = designs;
        this.subjects = subjects;
        this.batches = batches;
        this.threads = threads;
        this.results = results;
    }

    /** For the runs that some tallies lack. */
    static Workers forMissing(Tallies tallies, List<Subject> subjects, int threads, Consumer<Finished> results) {
        long missing = tallies.missing();
        int size = (int) Math.max(1, Math.min(MAX_BATCH_RUNS, missing / ((long) threads * MIN_BATCHES_PER_THREAD)));
        return new Workers(
                tallies.manifest.designs(),
                subjects,
                tallies.batches(size),
                (int) Math.min(threads, missing + subjects.size()),
                results);
    }

    void run() {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Callable<Object> worker = Executors.callable(this::work);
            for (Future<Object> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
                done.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The study was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            stop();
            pool.shutdown();
        }
        throwIfFailed();
    }

    private void work() {
        try {
            Tallies.Batch batch = take();
            while (batch != null) {
                batch = workOnVariant(batch);
            }
        } finally {
            // Either no work is left, or this thread has met a failure.
            stop();
        }
    }

    /** Works on a batch and on further ones of its variant, and gives the first batch of another variant. */
    private Tallies.@Nullable Batch workOnVariant(Tallies.Batch first) {
        int variant = first.variant();
        Tallies.Batch batch = first;
        Design design = designs.get(variant);
        try (VariantRunner runner =
                new VariantRunner(variant, subjects.get(variant), design.noise(), design.reference())) {
            for (; batch != null && batch.variant() == variant; batch = take()) {
                for (int index : batch.indices()) {
                    Finished run;
                    try {
                        run = runner.run(index);
                    } catch (RuntimeException e) {
                        fail(new Failure(variant, index, e));
                        return null;
                    }
                    results.accept(run);
                }
            }
            return batch;
        }
    }

    private synchronized Tallies.@Nullable Batch take() {
        return stopped || !batches.hasNext() ? null : batches.next();
    }

    private synchronized void stop() {
        stopped = true;
    }

    private synchronized void fail(Failure found) {
        if (failure == null
                || found.variant() < failure.variant()
                || (found.variant() == failure.variant() && found.index() < failure.index())) {
            failure = found;
        }
    }

    private synchronized void throwIfFailed() {
        if (failure != null) {
            throw VariantRunner.named(
                    designs.get(failure.variant()).variant().about(Finished.name(failure.index())), failure.cause());
        }
    }
}
