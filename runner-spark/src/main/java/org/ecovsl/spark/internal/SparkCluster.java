package org.ecovsl.spark.internal;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.ecovsl.api.InputException;
import org.ecovsl.study.internal.Cluster;
import org.jspecify.annotations.Nullable;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Runs each batch as a Spark task. Spark repeats the tasks of a lost executor, and a run is the same every time. */
public final class SparkCluster implements Cluster {
    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MS = 10_000;

    /** Called by the service loader. */
    public SparkCluster() {}

    @Override
    public void run(String url, Job job, List<String> batches, Consumer<List<String>> results) {
        System.getProperties()
                .putIfAbsent(
                        "log4j2.configurationFile",
                        String.valueOf(SparkCluster.class.getResource("log4j2.properties")));
        checkMaster(url);
        AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
        try (JavaSparkContext spark = new JavaSparkContext(configuration(url, job))) {
            spark.addJar(jarOf(SparkCluster.class).toUri().toString());
            BatchTask task =
                    new BatchTask(spark.broadcast(new Bundle(program(), job.plugins(), job.worker(), job.setup())));
            Function2<Object, String[], BoxedUnit> handler = (partition, lines) -> {
                try {
                    results.accept(List.of(lines));
                } catch (RuntimeException e) {
                    refusal.compareAndSet(null, e);
                    throw e;
                }
                return BoxedUnit.UNIT;
            };
            spark.sc()
                    .<String, String[]>runJob(
                            spark.parallelize(batches, batches.size()).rdd(),
                            task,
                            handler,
                            ClassTag.apply(String[].class));
        } catch (Exception e) {
            // Scala throws checked exceptions that no signature declares.
            String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            if (message.startsWith("Could not parse Master URL")) {
                throw new InputException("--spark: is '" + url
                        + "', but must be a master's URL, such as spark://host:7077 or local[4].");
            }
            throw Objects.requireNonNullElseGet(
                    refusal.get(), () -> new IllegalStateException("Spark failed: " + message, e));
        }
    }

    /** Spark's own system properties come first. A master on this machine needs no port on any other interface. */
    private static SparkConf configuration(String url, Job job) {
        SparkConf configuration = new SparkConf()
                .setMaster(url)
                .setIfMissing("spark.app.name", "ecovsl: " + job.name())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        return url.matches("local(\\[.*])?|spark://(127\\.0\\.0\\.1|localhost):\\d+")
                ? configuration
                        .setIfMissing("spark.driver.host", "127.0.0.1")
                        .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                : configuration;
    }

    /** Spark would try for a minute, and then fail obscurely. */
    private static void checkMaster(String url) {
        Matcher single = Pattern.compile(STANDALONE + "([^,:]+):(\\d{1,5})").matcher(url);
        if (single.matches()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(single.group(1), Integer.parseInt(single.group(2))), CONNECT_MS);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException("--spark: no master answers at " + url + " (" + e.getMessage() + ").");
            }
        }
    }

    /** The class path without Spark's folder and this module's, unless ecovsl shares them. */
    private static List<Path> program() throws URISyntaxException {
        Set<@Nullable Path> left = new HashSet<>(Arrays.asList(
                jarOf(JavaSparkContext.class).getParent(),
                jarOf(SparkCluster.class).getParent()));
        left.remove(jarOf(Cluster.class).getParent());
        List<Path> jars = new ArrayList<>();
        Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).toPath().toAbsolutePath().normalize())
                .filter(entry -> Files.isRegularFile(entry) && !left.contains(entry.getParent()))
                .forEach(jars::add);
        return jars;
    }

    private static Path jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
