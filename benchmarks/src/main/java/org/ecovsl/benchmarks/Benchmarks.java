package org.ecovsl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks and the peer in one go, and prints times, allocation and ratios. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Takes the path of the peer's program, which need not exist, and optionally a pattern that selects benchmarks. */
    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        System.err.println("Running the benchmarks; all of them take about six minutes.");
        Runner runner = new Runner(new OptionsBuilder()
                .include(args.length > 1 ? args[1] : "Benchmark")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                // A heap that grows would charge the first touch of its pages to whatever is being timed.
                .jvmArgs("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC")
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(400))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        Map<String, Double> timesUs = new LinkedHashMap<>();
        print("%-48s %12s %10s %10s", "Benchmark", "us", "+-", "bytes");
        for (RunResult result : runner.run()) {
            String name = name(result.getParams());
            timesUs.put(name, result.getPrimaryResult().getScore());
            double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            print(
                    "%-48s %12.4f %10.4f %10.1f",
                    name,
                    result.getPrimaryResult().getScore(),
                    result.getPrimaryResult().getScoreError(),
                    bytes);
        }
        print("");
        timesUs.keySet().stream().filter(name -> name.contains(" 40 ")).forEach(name -> {
            String[] words = name.split(" ", -1);
            print(
                    "Ten times the horizon, %-36s %5.1f times the time",
                    name.replace(" 40", "") + ":", HorizonRatio.of(words[3], words[2], words[0].endsWith("warm")));
        });
        timesUs.forEach((name, longUs) -> {
            Double shortUs = timesUs.get(name.replace(" 3000 ", " 300 "));
            if (name.contains(" 3000 ") && shortUs != null) {
                print(
                        "%s: %.0f million cell updates a second; ten times the cells, %.1f times the time",
                        name, 3000 / longUs, longUs / shortUs);
            }
        });
        printDoubt(timesUs);
        if (Files.isExecutable(Path.of(args[0]))) {
            printPeer(IpoptPeer.run(Path.of(args[0])), timesUs);
        }
    }

    private static void printDoubt(Map<String, Double> timesUs) {
        List<String> doubting = timesUs.keySet().stream()
                .filter(name -> name.startsWith("Doubt.signStep 0.03 "))
                .toList();
        for (String name : doubting) {
            print(
                    "%s: %.1f times a plain step",
                    name,
                    timesUs.getOrDefault(name, Double.NaN)
                            / timesUs.getOrDefault(name.replace(" 0.03 ", " 0 "), Double.NaN));
        }
        for (double capacitySd : doubting.isEmpty() ? new double[0] : new double[] {0, 0.03}) {
            CorridorSteps steps = CorridorSteps.of(capacitySd);
            print(
                    "30 km, capacity_sd %.2f: the first step %.2f s, the others %.2f s on average and %.2f s at most",
                    capacitySd, steps.firstS(), steps.meanS(), steps.longestS());
        }
    }

    private static void printPeer(IpoptPeer peer, Map<String, Double> timesUs) {
        print(
                "%nIPOPT, warm, lwr, 4 h: %.0f us, %.1f iterations, %d failed",
                peer.meanUs(), peer.iterations(), peer.failed());
        print(
                "Largest relative excess cost: indirect %.1e, direct %.1e, IPOPT %.1e",
                peer.indirectExcess(), peer.directExcess(), peer.peerExcess());
        for (String solver : List.of("indirect", "direct")) {
            Double ownUs = timesUs.get("Solve.warm 4 lwr " + solver);
            if (ownUs != null) {
                print("A warm %s solve is %.0f times as fast as IPOPT", solver, peer.meanUs() / ownUs);
            }
        }
    }

    /** Such as "Solve.warm 4 lwr direct": the parameters follow in the order of their names. */
    private static String name(BenchmarkParams params) {
        String method = params.getBenchmark()
                .replace(Benchmarks.class.getPackageName() + ".", "")
                .replace("Benchmark", "");
        return Stream.concat(
                        Stream.of(method),
                        params.getParamsKeys().stream().sorted().map(params::getParam))
                .collect(Collectors.joining(" "));
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
