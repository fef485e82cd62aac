package org.ecovsl.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Road;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;

/**
 * The C program's solves of the LWR problems that {@link SolveBenchmark} times at a horizon of four hours.
 *
 * @param meanUs the mean time of a warm solve
 * @param iterations the mean iterations of a warm solve
 * @param failed the solves that IPOPT did not call optimal
 * @param indirectExcess the most by which the indirect solver's plan costs more than IPOPT's, as a share
 * @param directExcess the same for the direct solver
 * @param peerExcess the most by which IPOPT's plan costs more than the better of those
 */
record IpoptPeer(
        double meanUs, double iterations, int failed, double indirectExcess, double directExcess, double peerExcess) {
    private static final double TABLE_STEP_KMH = 0.25;
    private static final ControlSetup SETUP = Paper.setup(4);

    /** Solves one problem cold, then a whole period warm. */
    static IpoptPeer run(Path program) throws IOException, InterruptedException {
        SignModel model = Paper.model("lwr");
        List<String> lines = execute(program, new Problems(model, SETUP));
        Problems problems = new Problems(model, SETUP);
        Solver indirect = Paper.solver("indirect", model, SETUP);
        Solver direct = Paper.solver("direct", model, SETUP);
        Plan plan = new Plan(Layout.SINGLE_SIGN, SETUP.horizonSteps());
        IpoptPeer sum = new IpoptPeer(0, 0, 0, 0, 0, 0);
        for (int i = 0; i < lines.size(); i++) {
            double[] fields = Arrays.stream(lines.get(i).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Horizon horizon = problems.next();
            double peer = cost(model, horizon, Arrays.copyOfRange(fields, 3, fields.length));
            double first = cost(
                    model,
                    horizon,
                    Problems.solveOrThrow(indirect, horizon, plan).start(0));
            double second = cost(
                    model, horizon, Problems.solveOrThrow(direct, horizon, plan).start(0));
            double weight = i == 0 ? 0 : 1.0 / Problems.COUNT;
            sum = new IpoptPeer(
                    sum.meanUs + weight * fields[0] * 1e6,
                    sum.iterations + weight * fields[1],
                    sum.failed + (fields[2] == 0 ? 0 : 1),
                    Math.max(sum.indirectExcess, first / peer - 1),
                    Math.max(sum.directExcess, second / peer - 1),
                    Math.max(sum.peerExcess, peer / Math.min(first, second) - 1));
        }
        return sum;
    }

    private static List<String> execute(Path program, Problems problems) throws IOException, InterruptedException {
        Path input = program.resolveSibling("ipopt-problems.txt");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(input, StandardCharsets.US_ASCII))) {
            Road road = Paper.ROAD;
            int samples = (int) (SETUP.maxLimitKmh() / TABLE_STEP_KMH) + 5;
            DoubleStream.of(
                            SETUP.horizonSteps(),
                            SETUP.stepH(),
                            road.lengthKm(),
                            road.waveSpeedKmh(),
                            road.jamDensityVpk(),
                            SETUP.minLimitKmh(),
                            SETUP.maxLimitKmh(),
                            Paper.COST.cost(1, 0),
                            samples,
                            TABLE_STEP_KMH)
                    .forEach(out::println);
            IntStream.range(0, samples)
                    .forEach(i -> out.println(Paper.COST.cost(0, Paper.COST.indexGramsPerKm(i * TABLE_STEP_KMH))));
            out.println(Problems.COUNT + 1);
            double cheapest = cheapestTrip();
            for (int i = 0; i <= Problems.COUNT; i++) {
                Horizon horizon = problems.next();
                DoubleStream.of(horizon.state()[0], horizon.control()[0], cheapest, terminalSpread(horizon))
                        .forEach(out::println);
                Arrays.stream(horizon.demandVph(0)).forEach(out::println);
            }
        }
        ProcessBuilder builder = new ProcessBuilder(program.toAbsolutePath().toString())
                .redirectInput(input.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        Process process = builder.start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII)
                .lines()
                .toList();
        if (process.waitFor() != 0 || lines.size() != Problems.COUNT + 1) {
            throw new IOException(program + " failed after " + lines.size() + " problems");
        }
        return lines;
    }

    private static double trip(double limitKmh) {
        return Paper.COST.cost(Paper.ROAD.lengthKm() / limitKmh, Paper.COST.indexGramsPerKm(limitKmh));
    }

    private static double cheapestTrip() {
        return DoubleStream.iterate(SETUP.minLimitKmh(), v -> v <= SETUP.maxLimitKmh(), v -> v + 0.01)
                .map(IpoptPeer::trip)
                .min()
                .orElseThrow();
    }

    private static double terminalSpread(Horizon horizon) {
        double capacityVph = Paper.ROAD.capacityVph();
        return Math.max(capacityVph - horizon.demandVph(0)[horizon.steps() - 1], 0.1 * capacityVph)
                / Paper.COST.cost(1, 0);
    }

    /** Prices any solver's limits alike, by the discrete problem of docs/solvers.md. */
    private static double cost(SignModel model, Horizon horizon, double[] limitsKmh) {
        double queue = horizon.state()[0];
        double total = 0;
        for (int k = 0; k < limitsKmh.length; k++) {
            double present = queue + Paper.STEP_H * horizon.demandVph(0)[k];
            double left = Math.max(0, present - Paper.STEP_H * model.capacityVph(limitsKmh[k], SignModel.NO_DROP));
            total += (present - left) * trip(limitsKmh[k]) + Paper.COST.cost(Paper.STEP_H * (queue + left) / 2, 0);
            queue = left;
        }
        return total + queue * (cheapestTrip() + queue / (2 * terminalSpread(horizon)));
    }
}
