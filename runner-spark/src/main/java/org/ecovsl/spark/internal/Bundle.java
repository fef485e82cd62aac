package org.ecovsl.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * The program and its plug-ins, as they are broadcast. An executor loads them apart from Spark's own libraries, so
 * that a run meets exactly the code that it would meet on the driver.
 */
final class Bundle implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<byte[]> program;
    private final List<byte[]> plugins;
    private final String workerClass;
    private final String setup;
    private transient @Nullable ClassLoader loader;
    private transient @Nullable List<Path> pluginCopies;
    private transient @Nullable Function<String, List<String>> worker;

    Bundle(List<Path> program, List<Path> plugins, String workerClass, String setup) throws IOException {
        this.program = read(program);
        this.plugins = read(plugins);
        this.workerClass = workerClass;
        this.setup = setup;
    }

    private static List<byte[]> read(List<Path> jars) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        for (Path jar : jars) {
            contents.add(Files.readAllBytes(jar));
        }
        return contents;
    }

    private static List<Path> write(List<byte[]> contents, String prefix) throws IOException {
        Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), prefix)
                .toAbsolutePath();
        List<Path> jars = new ArrayList<>();
        for (byte[] content : contents) {
            jars.add(Files.write(folder.resolve(jars.size() + ".jar"), content));
        }
        return jars;
    }

    /** Gives the lines of one batch. */
    List<String> run(String batch) {
        ClassLoader own = loader();
        List<String> lines = new ArrayList<>();
        ContextLoader.run(own, () -> lines.addAll(worker(own).apply(batch)));
        return lines;
    }

    /** Made once on each executor, whose folder Spark clears away. */
    private synchronized ClassLoader loader() {
        if (loader == null) {
            try {
                List<URL> urls = new ArrayList<>();
                for (Path jar : write(program, "ecovsl")) {
                    urls.add(jar.toUri().toURL());
                }
                pluginCopies = write(plugins, "plugins");
                loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            } catch (IOException e) {
                throw cannotStart(e);
            }
        }
        return loader;
    }

    @SuppressWarnings("unchecked")
    private synchronized Function<String, List<String>> worker(ClassLoader own) {
        if (worker == null) {
            try {
                Constructor<?> constructor =
                        own.loadClass(workerClass).getDeclaredConstructor(String.class, List.class);
                constructor.setAccessible(true);
                worker = (Function<String, List<String>>) constructor.newInstance(setup, pluginCopies);
            } catch (ReflectiveOperationException e) {
                throw cannotStart(e);
            }
        }
        return worker;
    }

    private static IllegalStateException cannotStart(Exception e) {
        return new IllegalStateException(
                "ecovsl cannot start on an executor: " + (e.getCause() == null ? e : e.getCause()));
    }
}
