package org.ecovsl.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The side of the driver that knows Spark and not ecovsl, so only the JDK's types go in and out. It runs each batch as
 * a task. Spark repeats the tasks of a lost executor, and a run is the same every time.
 *
 * @param runner the jar of this module
 * @param program the jars of ecovsl and its libraries
 */
record SparkDriver(
        String url, String name, Path runner, List<Path> program, List<Path> plugins, String worker, String setup)
        implements BiConsumer<List<String>, Consumer<List<String>>> {
    @Override
    public void accept(List<String> batches, Consumer<List<String>> results) {
        try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
            spark.addJar(runner.toUri().toString());
            BatchTask task = new BatchTask(spark.broadcast(new Bundle(program, plugins, worker, setup)));
            Function2<Object, String[], BoxedUnit> handler = (partition, lines) -> {
                results.accept(List.of(lines));
                return BoxedUnit.UNIT;
            };
            spark.sc()
                    .<String, String[]>runJob(
                            spark.parallelize(batches, batches.size()).rdd(),
                            task,
                            handler,
                            ClassTag.apply(String[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Spark's own system properties come first. A master on this machine needs no port on any other interface. */
    private SparkConf configuration() {
        SparkConf configuration = new SparkConf()
                .setMaster(url)
                .setIfMissing("spark.app.name", "ecovsl: " + name)
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        return url.matches("local(\\[.*])?|spark://(127\\.0\\.0\\.1|localhost):\\d+")
                ? configuration
                        .setIfMissing("spark.driver.host", "127.0.0.1")
                        .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                : configuration;
    }
}
