package org.ecovsl.spark.internal;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecovsl.api.InputException;
import org.ecovsl.study.internal.Cluster;
import org.jspecify.annotations.Nullable;

/** The side of the driver that knows ecovsl and not Spark. It hands a study's batches to a {@link SparkDriver}. */
public final class SparkCluster implements Cluster {
    /** Named as text, because only the installation's class loader can load it. */
    private static final String DRIVER = SparkCluster.class.getPackageName() + ".SparkDriver";

    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MS = 10_000;

    /** Called by the service loader. */
    public SparkCluster() {}

    @Override
    public void check(String url) {
        SparkInstallation.find().check(url);
    }

    @Override
    public void run(String url, Job job, List<String> batches, Consumer<List<String>> results) {
        SparkInstallation spark = SparkInstallation.find();
        spark.check(url);
        checkMasterAnswers(url);
        System.getProperties()
                .putIfAbsent(
                        "log4j2.configurationFile",
                        String.valueOf(SparkCluster.class.getResource("log4j2.properties")));
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
        Consumer<List<String>> handler = lines -> {
            try {
                ContextLoader.run(own, () -> results.accept(lines));
            } catch (RuntimeException e) {
                refusal.compareAndSet(null, e);
                throw e;
            }
        };
        try {
            BiConsumer<List<String>, Consumer<List<String>>> driver = driver(spark, url, job);
            ContextLoader.run(spark.loader(), () -> driver.accept(batches, handler));
        } catch (Exception | LinkageError e) {
            // Scala throws checked exceptions that no signature declares.
            throw Objects.requireNonNullElseGet(refusal.get(), () -> explained(e, spark, url));
        }
    }

    @SuppressWarnings("unchecked")
    private static BiConsumer<List<String>, Consumer<List<String>>> driver(SparkInstallation spark, String url, Job job)
            throws ReflectiveOperationException {
        Constructor<?> constructor = spark.loader().loadClass(DRIVER).getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return (BiConsumer<List<String>, Consumer<List<String>>>) constructor.newInstance(
                url, job.name(), Jars.runner(), Jars.program(), job.plugins(), job.worker(), job.setup());
    }

    private static RuntimeException explained(Throwable failure, SparkInstallation spark, String url) {
        String message = String.valueOf(failure instanceof LinkageError ? failure : failure.getMessage())
                .lines()
                .findFirst()
                .orElse("");
        if (message.startsWith("Could not parse Master URL")) {
            return new InputException(
                    "--spark: is '" + url + "', but must be a master's URL, such as spark://host:7077 or local[4].");
        }
        // The Hadoop of early Spark 4 calls a method that Java has withdrawn.
        if (message.startsWith("getSubject is")) {
            return new InputException("--spark: " + spark + " does not run on Java "
                    + Runtime.version().feature() + ". Set JAVA_HOME to Java 17 or 21.");
        }
        String advice = url.startsWith(STANDALONE)
                ? "\nIf the cluster has another version of Spark, set SPARK_HOME to that one, 4.0 or later."
                : "";
        return new IllegalStateException(spark + " failed: " + message + advice, failure);
    }

    /** Spark would try for a minute, and then fail obscurely. */
    private static void checkMasterAnswers(String url) {
        Matcher single = Pattern.compile(STANDALONE + "([^,:]+):(\\d{1,5})").matcher(url);
        if (single.matches()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(single.group(1), Integer.parseInt(single.group(2))), CONNECT_MS);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException("--spark: no master answers at " + url + " (" + e.getMessage() + ").");
            }
        }
    }
}
