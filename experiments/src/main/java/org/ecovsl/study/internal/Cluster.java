package org.ecovsl.study.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.ecovsl.api.InputException;

/** Runs a study's batches on other machines. Everything is text, so an implementation needs no class of ecovsl there. */
public interface Cluster {
    /**
     * What every machine needs. It puts this program's jars in a class loader of its own, and there makes the {@code
     * worker} from {@code setup} and the list of its copies of {@code plugins}.
     *
     * @param worker the name of a {@code Function<String, List<String>>} that several threads may call, with a
     *     constructor from a {@code String} and a {@code List<Path>}
     */
    record Job(String name, String worker, String setup, List<Path> plugins) {}

    /**
     * Checks that this machine has what a master needs, without starting or contacting anything.
     *
     * @throws InputException if it has not
     */
    void check(String url);

    /** Applies the worker to every batch, and hands over the lines of each as it ends, on one thread at a time. */
    void run(String url, Job job, List<String> batches, Consumer<List<String>> results);

    /**
     * The implementation on the class path.
     *
     * @throws InputException if there is none
     */
    static Cluster installed() {
        try {
            return ServiceLoader.load(Cluster.class).findFirst().orElseThrow();
        } catch (NoSuchElementException | ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "--spark: this ecovsl was built without Spark. Build it with `mvn package -Pspark`.");
        }
    }
}
