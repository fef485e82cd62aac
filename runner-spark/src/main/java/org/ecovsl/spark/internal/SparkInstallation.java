package org.ecovsl.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;

/**
 * The Spark that the driver uses. Spark and ecovsl bring different versions of Jackson, Guava, Commons and more, and
 * neither can be trusted to run with the other's. So Spark gets a class loader that sees only the JDK, its own jars
 * and this module. The loader is never closed: Spark needs it until the JVM ends, to clear away its files.
 *
 * @param place where it is, for messages
 */
record SparkInstallation(ClassLoader loader, String version, String place) {
    /** The system property in which the launchers name the folder of the Spark that ecovsl ships. */
    private static final String SHIPPED = "ecovsl.spark.jars";

    private static final String SCHEDULERS = "org/apache/spark/scheduler/cluster/";

    /**
     * That of {@code SPARK_HOME}, since a driver must have its cluster's version; or else the one that ecovsl ships; or
     * else the one on the class path.
     *
     * @throws InputException if there is none
     */
    static SparkInstallation find() {
        Optional<Path> home = folderIn("SPARK_HOME");
        if (home.isPresent()) {
            return in(home.get().resolve("jars"))
                    .orElseThrow(() -> new InputException("--spark: SPARK_HOME is '" + home.get()
                            + "', which has no Spark in jars/. Correct it, or unset it to use the Spark of ecovsl."));
        }
        return Optional.ofNullable(System.getProperty(SHIPPED))
                .flatMap(folder -> in(Path.of(folder)))
                .or(() -> of(SparkInstallation.class.getClassLoader(), "on the class path"))
                .orElseThrow(() -> new InputException(
                        "--spark: there is no Spark. Set SPARK_HOME, or build ecovsl with `mvn package -Pspark`."));
    }

    private static Optional<Path> folderIn(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                // On Windows, `set` keeps the quotation marks around a value.
                .map(value -> value.replaceFirst("^\"(.*)\"$", "$1"))
                .filter(value -> !value.isBlank())
                .map(value -> Path.of(value).toAbsolutePath().normalize());
    }

    /** Hadoop reads a cluster's settings from the class path. */
    private static List<Path> hadoopSettings() {
        return Stream.of("HADOOP_CONF_DIR", "YARN_CONF_DIR")
                .flatMap(variable -> folderIn(variable).stream())
                .filter(Files::isDirectory)
                .toList();
    }

    private static Optional<SparkInstallation> in(Path folder) {
        if (!Files.isDirectory(folder)) {
            return Optional.empty();
        }
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
            List<Path> classPath = new ArrayList<>();
            jars.forEach(classPath::add);
            Collections.sort(classPath);
            classPath.addAll(hadoopSettings());
            classPath.add(Jars.runner());
            List<URL> urls = new ArrayList<>();
            for (Path entry : classPath) {
                urls.add(entry.toUri().toURL());
            }
            return of(
                    new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()),
                    "in " + folder.normalize());
        } catch (IOException e) {
            throw new InputException("--spark: cannot read " + folder + " (" + e + ").");
        }
    }

    /** Reads the version without running any of Spark, which may be too old to start. */
    private static Optional<SparkInstallation> of(ClassLoader loader, String place) {
        Properties build = new Properties();
        try (InputStream file = loader.getResourceAsStream("spark-version-info.properties")) {
            if (file != null) {
                build.load(file);
            }
        } catch (IOException e) {
            throw new InputException("--spark: cannot read the Spark " + place + " (" + e + ").");
        }
        return Optional.ofNullable(build.getProperty("version"))
                .map(version -> new SparkInstallation(loader, version, place));
    }

    /** Throws an {@link InputException} if this Spark is too old, or lacks what a master needs. */
    void check(String url) {
        if (version.matches("[0-3]\\..*")) {
            throw new InputException("--spark: " + this + " is too old: ecovsl needs Spark 4.0 or later, on the"
                    + " cluster too. Set SPARK_HOME to one, or unset it to use the Spark of ecovsl.");
        }
        if (url.equals("yarn")) {
            require(url, "spark-yarn", SCHEDULERS + "YarnClusterManager.class");
            if (hadoopSettings().isEmpty()) {
                throw new InputException(
                        "--spark: yarn needs HADOOP_CONF_DIR or YARN_CONF_DIR, the folder of the cluster's settings.");
            }
        } else if (url.startsWith("k8s://")) {
            require(url, "spark-kubernetes", SCHEDULERS + "k8s/KubernetesClusterManager.class");
        } else if (url.startsWith("local-cluster[") && folderIn("SPARK_HOME").isEmpty()) {
            throw new InputException("--spark: " + url + " needs SPARK_HOME, from which Spark starts its executors.");
        }
    }

    private void require(String url, String module, String classFile) {
        if (loader.getResource(classFile) == null) {
            throw new InputException("--spark: " + url + " needs " + module + ", which " + this
                    + " lacks. ecovsl ships only what local[N] and spark://host:port need. For yarn and k8s://, set"
                    + " SPARK_HOME to the cluster's full installation.");
        }
    }

    @Override
    public String toString() {
        return "Spark " + version + " " + place;
    }
}
