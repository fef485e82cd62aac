package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.Cap;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.PlanCost;
import org.ecovsl.api.problem.TrafficStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stranger's jar, in good and bad condition. */
public class PluginsTest {
    private static final Parameter<Double> LIMIT =
            Parameter.number("limit_kmh", "The limit", 1, 300).withDefault(90);

    private static final Parameter<Double> WEIGHT =
            Parameter.number("weight", "The price", 0, 100).withDefault(1);

    @TempDir
    Path folder;

    static final class Steady implements Controller {
        private final double limitKmh;

        @Inject
        Steady(Settings settings, Road road) {
            limitKmh = settings.get(LIMIT);
            if (limitKmh > road.freeSpeedKmh()) {
                throw new InputException("limit_kmh: is above the free speed.");
            }
        }

        @Override
        public void decide(Measurement measurement, Command command) {
            command.setDurationH(1);
            command.hold(0, limitKmh);
        }
    }

    /** Offers a new controller. */
    public static final class Good extends Plugin {
        @Override
        protected void configure() {
            addController("steady", "One limit", Steady.class, LIMIT);
        }
    }

    /** Charges every vehicle-hour in the first cell. */
    static final class FirstCell implements Cap {
        private final double weight;

        @Inject
        FirstCell(Settings settings) {
            weight = settings.get(WEIGHT);
        }

        @Override
        public double amount(TrafficStep step) {
            return weight * step.vehicleHours(0);
        }

        @Override
        public double limit() {
            return 20;
        }
    }

    /** A stranger's solver: steepest descent on one limit for the whole horizon. */
    static final class OneLimit implements Solver {
        private final PlanCost cost;
        private final Layout layout;

        @Inject
        OneLimit(ControlProblem problem, TrafficModel model) {
            cost = problem.planCost(model);
            layout = model.layout();
        }

        @Override
        public boolean solve(Horizon horizon, Plan plan) {
            Plan gradient = new Plan(layout, horizon.steps());
            double limitKmh = 80;
            for (double stepKmh = 20; stepKmh > 0.01; stepKmh /= 2) {
                Arrays.fill(plan.start(0), limitKmh);
                Arrays.fill(plan.end(0), limitKmh);
                cost.of(horizon, plan, gradient);
                limitKmh -= stepKmh
                        * Math.signum(Arrays.stream(gradient.start(0)).sum()
                                + Arrays.stream(gradient.end(0)).sum());
            }
            return true;
        }
    }

    /** Adds to the control problem. */
    public static final class Adding extends Plugin {
        @Override
        protected void configure() {
            addCostTerm("first-cell", "Time in the first cell", FirstCell.class, WEIGHT);
            addCap("first-cell", "Time in the first cell", FirstCell.class, WEIGHT);
            addSolver("one-limit", "One limit", OneLimit.class);
        }
    }

    /** Takes a built-in name. */
    public static final class Clashing extends Plugin {
        @Override
        protected void configure() {
            addController("mpc", "One limit", Steady.class);
        }
    }

    /** Fails while it registers. */
    public static final class Failing extends Plugin {
        @Override
        protected void configure() {
            throw new IllegalStateException("no licence file");
        }
    }

    private void install(String className) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(className.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void aPluggedInPartIsListedCheckedAndRun() throws IOException {
        install(Good.class.getName());
        assertThat(Call.of("list", "--plugins", folder).succeeded().out()).contains("steady", "control.limit_kmh = 90");
        Call.of("check", Call.PAPER, "--plugins", folder, "--set=control=steady", "--set=control.limit_kmh=200")
                .refused("error: control.limit_kmh: is above the free speed.");
        Call run = Call.of(
                "run",
                Call.PAPER,
                "--plugins",
                folder,
                "--set=control=steady",
                "--json",
                "--out",
                folder.resolve("out"));
        assertThat(run.json().get("travel_time_min").asDouble()).isCloseTo(8.053739, withinPercentage(0.02));
    }

    /** 1800 vehicles cross a first cell of 1 km. Left to itself, control shows about 90 km/h or less. */
    private Call corridor(String command, String... keys) throws IOException {
        install(Adding.class.getName());
        Path scenario = Files.writeString(folder.resolve("road.yaml"), """
                road: {length_km: 3, free_speed_kmh: 120, wave_speed_kmh: 20, capacity_vph: 6000}
                demand: {points: [[0, 3600], [0.5, 3600]]}
                corridor: {cell_km: 1}
                model: lwr-cells
                objective: {emission_weight: 0.5}
                """);
        return Call.of(Stream.concat(
                        Stream.of(command, scenario, "--plugins", folder, "--json", "--out", folder.resolve("out")),
                        Stream.of(keys).map(key -> "--set=" + key))
                .toArray());
    }

    @Test
    void aPluggedInTermIsMinimisedAndListed() throws IOException {
        JsonNode plain = corridor("run").json();
        JsonNode charged =
                corridor("run", "objective.terms.first-cell.weight=5").json();
        double termsSum = charged.at("/cost/terms")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .sum();

        assertThat(charged.at("/baseline/cost/terms/first-cell").asDouble()).isCloseTo(5 * 1800 / 120.0, within(1e-6));
        assertThat(charged.get("travel_time_min").asDouble())
                .isLessThan(0.9 * plain.get("travel_time_min").asDouble());
        assertThat(termsSum).isCloseTo(1800 * charged.get("objective").asDouble(), withinPercentage(1e-8));
        assertThat(folder.resolve("out/scenario.yaml")).content().contains("first-cell:", "weight: 5");
    }

    @Test
    void aPluggedInCapIsKeptOrListedAsBroken() throws IOException {
        JsonNode kept = corridor("run", "objective.caps.first-cell={}").json();
        assertThat(kept.at("/cap_totals/first-cell").asDouble()).isBetween(19.8, 20.0);
        assertThat(kept.get("broken_constraints")).isEmpty();

        Call impossible = corridor("run", "objective.caps.first-cell.weight=2");
        assertThat(impossible.json().at("/broken_constraints/0/name").asText()).isEqualTo("objective.caps.first-cell");
        assertThat(impossible.err()).contains("warning: objective.caps.first-cell is 20, but the run reached 30");
    }

    @Test
    void aStrangersSolverMinimisesTheSameProblemAndSaysWhatItLeavesOut() throws IOException {
        assertThat(corridor("run", "control.solver=one-limit")
                        .json()
                        .get("objective")
                        .asDouble())
                .isCloseTo(corridor("run").json().get("objective").asDouble(), withinPercentage(0.05));
        assertThat(corridor("check", "control.solver=one-limit", "objective.caps.first-cell={}")
                        .succeeded()
                        .err())
                .contains("warning: The solver cannot honour objective.caps.first-cell");
        corridor("check", "objective.terms.frist-cell={}").refused("Did you mean 'first-cell'");
        Call.of("check", Call.PAPER, "--set=objective.caps.nox={}").refused("objective.caps.nox: is not installed");
    }

    @Test
    void aFolderWithoutAPluginIsWarnedOf() {
        assertThat(Call.of("list", "--plugins", folder).succeeded().err())
                .contains("adds no part", "META-INF/services");
    }

    @Test
    void aBadPluginIsNamed() throws IOException {
        install(Clashing.class.getName());
        Call.of("list", "--plugins", folder).refused("the name 'mpc' is taken by both", Steady.class.getName());
        install(Failing.class.getName());
        Call.of("list", "--plugins", folder).refused(Failing.class.getName(), "no licence file");
        install("example.Absent");
        Call.of("list", "--plugins", folder).refused("example.Absent");
        Files.writeString(folder.resolve("plugin.jar"), "half a download");
        Call.of("list", "--plugins", folder).refused("plugin.jar is not a readable jar");
        Call.of("list", "--plugins", folder.resolve("absent")).refused("readable folder");
    }
}
