package org.ecovsl.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.scenario.internal.Findings;

/** Joins the folders of a study's shards. A whole study is its own only shard. */
final class Shards {
    private static final int MOST_NAMED = 20;

    private final List<Path> folders;
    private final List<Shard> shards = new ArrayList<>();
    private final Manifest whole;
    private final Set<String> notes = new LinkedHashSet<>();

    /**
     * Reads the manifests.
     *
     * @throws InputException if shards are missing, repeated or of different studies
     */
    Shards(List<Path> folders) {
        if (folders.isEmpty()) {
            throw new InputException("merge: needs the folder of each shard.");
        }
        this.folders = folders;
        Manifest first = Manifest.read(folders.get(0));
        whole = first.whole();
        Findings findings = new Findings();
        Map<Integer, Path> seen = new HashMap<>();
        // The first shard may be of an earlier release, which lacks keys that the others must agree on.
        Map<String, Manifest> firstOfRelease = new HashMap<>();
        for (Path folder : folders) {
            findings.attempt(() -> Manifest.read(folder)).ifPresent(manifest -> {
                firstOfRelease
                        .computeIfAbsent(manifest.version(), release -> manifest)
                        .difference(manifest)
                        .filter(what -> mismatch(first, manifest).isEmpty())
                        .ifPresent(
                                what -> findings.problem(folder + ": does not match an earlier shard: " + what + "."));
                shards.add(manifest.shard());
                Optional<String> mismatch = mismatch(first, manifest);
                mismatch.ifPresent(
                        what -> findings.problem(folder + ": does not match " + folders.get(0) + ": " + what + "."));
                Path earlier = mismatch.isPresent()
                        ? null
                        : seen.putIfAbsent(manifest.shard().number(), folder);
                if (earlier != null) {
                    findings.problem(
                            "Shard " + manifest.shard() + " is repeated: in " + earlier + " and in " + folder + ".");
                }
                if (!manifest.version().equals(first.version())) {
                    notes.add("The shards were made by different releases, " + first.version() + " and "
                            + manifest.version() + ".");
                }
            });
        }
        int count = first.shard().count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(number -> !seen.containsKey(number))
                .mapToObj(number -> number + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            findings.problem((missing.size() == 1 ? "A shard is" : missing.size() + " shards are") + " missing: "
                    + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                    + (missing.size() > MOST_NAMED ? ", ..." : "."));
        }
        findings.throwIfAnyProblem();
    }

    private static Optional<String> mismatch(Manifest one, Manifest other) {
        if (one.shard().count() != other.shard().count()) {
            return Optional.of("the shard is " + one.shard() + " in one and " + other.shard() + " in the other");
        }
        return one.runs() != other.runs()
                ? Optional.of("--runs is " + one.runs() + " in one and " + other.runs() + " in the other")
                : one.difference(other);
    }

    /**
     * Reads the runs.
     *
     * @throws InputException if a shard is not finished
     */
    StudyResult read() {
        Tallies tallies = new Tallies(whole);
        Findings findings = new Findings();
        for (int i = 0; i < folders.size(); i++) {
            Shard shard = shards.get(i);
            Path folder = folders.get(i);
            Journal.read(folder, run -> {
                if (!tallies.add(run) && run.index() == Finished.BASE && !tallies.agreesWith(run)) {
                    findings.problem(folder + ": does not match " + folders.get(0)
                            + ": their runs without noise differ, so the code or data of a part does.");
                }
            });
            long missing = tallies.missing(shard).count();
            if (missing > 0) {
                findings.problem(folder + ": shard " + shard + " is not finished, with " + missing
                        + " runs missing. Its own command resumes it.");
            }
        }
        findings.throwIfAnyProblem();
        return new StudyResult(tallies, List.copyOf(notes));
    }

    /** Makes a folder that of the whole study, as if it had run there. */
    void saveTo(Path out) throws IOException {
        Tallies saved = new Tallies(whole);
        boolean isInput = Files.exists(out) && folders.size() == 1 && Files.isSameFile(out, folders.get(0));
        try (Journal journal = Journal.open(out, saved, Journal.Use.MERGE, Optional::empty)) {
            for (Path folder : isInput ? List.<Path>of() : folders) {
                Journal.read(folder, run -> {
                    if (saved.add(run)) {
                        journal.append(run);
                    }
                });
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
