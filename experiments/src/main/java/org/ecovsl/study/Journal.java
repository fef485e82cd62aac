package org.ecovsl.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.ecovsl.api.InputException;
import org.ecovsl.results.internal.ResultFolder;

/**
 * A study's finished runs on disk, a line each, with a checksum. A line that a kill or a full disk has cut short is
 * skipped, and its run is made again. While a journal is open, no other process can open it.
 */
final class Journal implements AutoCloseable {
    static final String FILE = "runs.journal";

    private static final String HEADER = "ecovsl runs\n";
    private static final int CHECKSUM_DIGITS = 8;

    private final Path file;
    private final FileChannel channel;

    /** Why a journal is opened. */
    enum Use {
        RESUME,
        RESTART,
        MERGE
    }

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Begins or resumes the study of some tallies in a folder, and fills them with the runs that it has.
     *
     * @param change says, once the tallies are filled, what else keeps the study from going on
     * @throws InputException if they are another study's, or the folder is in use
     */
    static Journal open(Path folder, Tallies tallies, Use use, Supplier<Optional<String>> change) throws IOException {
        Manifest manifest = tallies.manifest;
        Path manifestFile = folder.resolve(Manifest.FILE);
        ResultFolder results =
                StudyResult.resultFolder(folder, manifest.variants().scenario());
        new ResultFolder(folder, List.of(), Optional.empty()).check();
        if (Files.exists(manifestFile) && !Files.exists(folder.resolve(FILE))) {
            // It may be replaced only if it is a study's.
            Manifest.read(folder);
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path file = folder.resolve(FILE);
        Journal journal = new Journal(
                file,
                FileChannel.open(
                        file,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        LinkOption.NOFOLLOW_LINKS));
        try {
            journal.lock();
            if (!journal.resume(folder, tallies, use, change) && use == Use.RESTART) {
                results.write(Map.of(), Map.of());
            }
            Path draft = Files.writeString(
                    folder.resolve("." + Manifest.FILE + ".tmp"),
                    manifest.toJson(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    LinkOption.NOFOLLOW_LINKS);
            Files.move(draft, manifestFile, StandardCopyOption.ATOMIC_MOVE);
            return journal;
        } catch (IOException | RuntimeException e) {
            journal.channel.close();
            throw e;
        }
    }

    private void lock() {
        try {
            if (channel.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            throw new InputException("--out: " + file.getParent()
                    + " is in use by a study that is running. Give each shard its own folder.");
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks.
        }
    }

    /** Says whether there were runs to go on from. */
    private boolean resume(Path folder, Tallies tallies, Use use, Supplier<Optional<String>> change)
            throws IOException {
        // Closing any other handle on the file would release the lock, so it is read through this one.
        String start =
                new String(Channels.newInputStream(channel).readNBytes(HEADER.length() - 1), StandardCharsets.UTF_8);
        if (!HEADER.startsWith(start)) {
            throw new InputException(
                    "--out: " + file + " was not written by ecovsl. Move it, or choose another folder.");
        }
        if (use == Use.RESTART || channel.size() <= HEADER.length()) {
            channel.truncate(0);
            write(HEADER);
            return false;
        }
        Manifest stored = Manifest.read(folder);
        Shard shard = tallies.manifest.shard();
        Optional<String> difference = stored.shard().equals(shard)
                ? stored.difference(tallies.manifest)
                : Optional.of("the shard is " + stored.shard() + " in one and " + shard + " in the other");
        if (difference.isEmpty()) {
            read(Channels.newInputStream(channel), tallies::add);
            difference = use == Use.MERGE && tallies.hasMore() ? Optional.of("it has more runs") : change.get();
        }
        if (difference.isPresent()) {
            throw new InputException("--out: " + folder + " has runs of another study, so this one cannot "
                    + (use == Use.MERGE ? "be written" : "resume") + " there: " + difference.get()
                    + ". Choose another folder" + (use == Use.MERGE ? "." : ", or give --restart to discard them."));
        }
        ByteBuffer last = ByteBuffer.allocate(1);
        channel.read(last, channel.size() - 1);
        write(last.get(0) == '\n' ? "" : "\n");
        return true;
    }

    /** Hands over every whole run in a folder. */
    static void read(Path folder, Consumer<Finished> runs) {
        try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
            read(in, runs);
        } catch (IOException e) {
            throw new InputException(folder.resolve(FILE) + ": cannot be read (" + e + ").");
        }
    }

    private static void read(InputStream in, Consumer<Finished> runs) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String json = line.substring(Math.min(line.length(), CHECKSUM_DIGITS + 1));
            if (!json.isEmpty() && line.startsWith(checksum(json))) {
                runs.accept(Finished.parse(json));
            }
        }
    }

    private static String checksum(String json) {
        CRC32 checksum = new CRC32();
        checksum.update(json.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /**
     * Saves a run.
     *
     * @throws UncheckedIOException if it cannot
     */
    void append(Finished run) {
        String json = run.toJson();
        try {
            write(checksum(json) + " " + json + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(
                    file + ": " + e.getMessage() + ". The finished runs are kept, and the same command resumes.", e));
        }
    }

    private synchronized void write(String text) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
