package org.ecovsl.study;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Runner;
import org.jspecify.annotations.Nullable;

/**
 * Shares a study's runs among threads. Chunks are handed out in order, cell after cell, so a thread needs one closed
 * loop at a time, and every run before a failed one has been begun: the first failure is the same for any thread count.
 */
final class Workers {
    private static final int MAX_CHUNK_RUNS = 16;
    /** Short studies get smaller chunks, so that the threads finish together. */
    private static final int MIN_CHUNKS_PER_THREAD = 64;

    private final List<Design> designs;
    private final List<Tally> tallies;
    private final int runs;
    private final int threads;
    private final int chunkRuns;
    private final Study.Progress progress;

    private int nextCell;
    private int nextIndex = Tally.BASE;
    private long finished;
    private boolean stopped;
    private @Nullable Failure failure;

    /** The runs of one cell from an index until just before another. */
    private record Chunk(int cell, int from, int to) {}

    private record Failure(int cell, int index, RuntimeException cause) {}

    Workers(List<Design> designs, int runs, int threads, Study.Progress progress) {
        this.designs = designs;
        this.runs = runs;
        this.threads = Math.min(threads, designs.size() * (runs + 1));
        this.progress = progress;
        tallies = designs.stream().map(design -> new Tally(runs)).toList();
        chunkRuns = Math.max(1, Math.min(MAX_CHUNK_RUNS, designs.size() * runs / (threads * MIN_CHUNKS_PER_THREAD)));
    }

    List<Cell> run() {
        finish(0);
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
        return IntStream.range(0, designs.size())
                .mapToObj(cell -> new Cell(designs.get(cell), tallies.get(cell)))
                .toList();
    }

    private void work() {
        try {
            Chunk chunk = take();
            while (chunk != null) {
                chunk = workInCell(chunk);
            }
        } finally {
            // Either no work is left, or this thread has met a failure.
            stop();
        }
    }

    /** Works on a chunk and on further ones of its cell, and gives the first chunk of another cell. */
    private @Nullable Chunk workInCell(Chunk first) {
        int cell = first.cell();
        Design design = designs.get(cell);
        Chunk chunk = first;
        int index = first.from();
        try (Runner runner = design.experiment().newRunner()) {
            while (chunk != null && chunk.cell() == cell) {
                for (int next = chunk.from(); next < chunk.to(); next++) {
                    index = next;
                    tallies.get(cell)
                            .add(
                                    index,
                                    index == Tally.BASE
                                            ? runner.run(Noise.NONE, 0)
                                            : runner.run(design.noise(), index));
                }
                finish(chunk.to() - Math.max(0, chunk.from()));
                chunk = take();
            }
            return chunk;
        } catch (RuntimeException e) {
            fail(new Failure(cell, index, e));
            return null;
        }
    }

    private synchronized @Nullable Chunk take() {
        if (stopped || nextCell == designs.size()) {
            return null;
        }
        Chunk chunk = new Chunk(nextCell, nextIndex, Math.min(runs, nextIndex + chunkRuns));
        nextIndex = chunk.to();
        if (nextIndex == runs) {
            nextCell++;
            nextIndex = Tally.BASE;
        }
        return chunk;
    }

    private synchronized void finish(int count) {
        finished += count;
        progress.update(finished, (long) designs.size() * runs);
    }

    private synchronized void stop() {
        stopped = true;
    }

    private synchronized void fail(Failure found) {
        if (failure == null
                || found.cell() < failure.cell()
                || (found.cell() == failure.cell() && found.index() < failure.index())) {
            failure = found;
        }
    }

    private synchronized void throwIfFailed() {
        if (failure == null) {
            return;
        }
        String run = designs.get(failure.cell())
                .variant()
                .about(failure.index() == Tally.BASE ? "the run without noise" : "run " + (failure.index() + 1));
        if (failure.cause() instanceof InputException input) {
            throw new InputException(input.problems().stream()
                    .map(problem -> run + ": " + problem)
                    .toList());
        }
        throw new IllegalStateException(run + " failed: " + failure.cause(), failure.cause());
    }
}
