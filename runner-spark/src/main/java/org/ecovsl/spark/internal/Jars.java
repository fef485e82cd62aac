package org.ecovsl.spark.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ecovsl.study.internal.Cluster;
import org.jspecify.annotations.Nullable;

/** Finds the jars that the driver sends to the executors. */
final class Jars {
    private Jars() {}

    /** The jar of this module. */
    static Path runner() {
        return of(SparkCluster.class);
    }

    /** The class path without this module's folder and any of Spark's, unless ecovsl shares them. */
    static List<Path> program() {
        Set<@Nullable Path> leftOut = new HashSet<>();
        leftOut.add(runner().getParent());
        sparkOnClassPath().ifPresent(jar -> leftOut.add(jar.getParent()));
        leftOut.remove(of(Cluster.class).getParent());
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).toPath().toAbsolutePath().normalize())
                .filter(entry -> Files.isRegularFile(entry) && !leftOut.contains(entry.getParent()))
                .toList();
    }

    /** The launchers never put Spark there, but a program that calls {@code Study.withSpark} may. */
    private static Optional<Path> sparkOnClassPath() {
        try {
            return Optional.of(of(Class.forName("org.apache.spark.SparkConf", false, Jars.class.getClassLoader())));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    private static Path of(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("The jar of " + type.getName() + " has no path.", e);
        }
    }
}
