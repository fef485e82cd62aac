package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.SolveCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code robustness} command. */
public class RobustnessTest {
    @TempDir
    Path folder;

    /** Counts a failed solve after a busy minute, and throws after a very busy one. */
    static final class Touchy implements Controller {
        private long failed;

        @Inject
        Touchy() {}

        @Override
        public void decide(Measurement measurement, Command command) {
            if (measurement.demandVph(0) > 1015) {
                throw new ArithmeticException("too busy");
            }
            failed += measurement.demandVph(0) > 1000.1 ? 1 : 0;
            command.setDurationH(1 / 60.0);
            command.hold(0, 100);
        }

        @Override
        public void reset() {
            failed = 0;
        }

        @Override
        public SolveCounts solves() {
            return new SolveCounts(10, failed, 2 * failed);
        }

        @Override
        public List<String> warnings() {
            return failed > 0 ? List.of("Busy.") : List.of();
        }
    }

    /** Offers that controller. */
    public static final class TouchyPlugin extends Plugin {
        @Override
        protected void configure() {
            addController("touchy", "Fails under noise", Touchy.class);
        }
    }

    private Call study(Object... options) {
        return Call.of(
                Stream.concat(Stream.of("robustness", Call.PAPER, "--out", folder.resolve("out")), Stream.of(options))
                        .toArray());
    }

    private Call touchy(String variation, int threads) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(TouchyPlugin.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return study(
                "--plugins",
                folder,
                "--set=control=touchy",
                "--set=demand.points=[[0, 1000], [0.025, 1000]]",
                "--vary",
                variation,
                "--threads",
                threads,
                "--json");
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(folder.resolve("out/runs.csv"));
    }

    @Test
    void theFilesAgreeWithEachOther() throws IOException {
        Call call = study("--runs=5", "--vary=noise.correlation=0,0.8", "--json");
        JsonNode cell = call.json().at("/cells/1");
        assertThat(folder.resolve("out/summary.json")).hasContent(call.out());
        assertThat(call.err()).isEqualToIgnoringNewLines("note: noise.relative_sd: is 0, so the study takes 0.02.");
        assertThat(rows()).hasSize(11).startsWith("noise.correlation,run,objective,regret,failed_solves,fallbacks");
        assertThat(rows().get(6)).startsWith("0.8,1,");
        double[] regrets = rows().stream()
                .skip(6)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
                .sorted()
                .toArray();
        assertThat(cell.at("/regret/worst").asDouble()).isEqualTo(regrets[4]);
        assertThat(cell.at("/regret/quantiles/4/value").asDouble()).isEqualTo(regrets[2]);
        assertThat(call.json().at("/anova/1/degrees_of_freedom").asInt()).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model=lwr,ba-lwr",
                "road.free_speed_kmh=120,130",
                "noise.relative_sd=0,0.05",
                "objective.pollutants.CO2=1,2",
                "control={name: none},{name: mpc}"
            })
    void theWrittenScenarioGivesTheSameStudy(String variation) throws IOException {
        study("--runs=2", "--seed=7", "--vary", variation).succeeded();
        Path again = folder.resolve("again");
        Call.of("robustness", folder.resolve("out/scenario.yaml"), "--runs=2", "--vary", variation, "--out", again)
                .succeeded();
        assertThat(again.resolve("runs.csv")).hasSameTextualContentAs(folder.resolve("out/runs.csv"));
    }

    @Test
    void allProblemsComeAtOnceAndEachOnce() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("runs.csv"), "mine");
        Call call = study(
                "--runs=2000000",
                "--threads=0",
                "--set=road.length_km=0",
                "--vary=name",
                "--vary=model.name=lwr,lrw",
                "--vary=noise.seed=1,2",
                "--seed=3");
        call.refused(
                "error: road.length_km: is 0",
                "with model.name=lrw, noise.seed=1 (and 1 more): model.name",
                "--vary: is 'name'",
                "from 1 to 1250000 with 4 cells",
                "--threads: is 0",
                "noise.seed is varied",
                "was not written by ecovsl");
        assertThat(call.err().lines()).hasSize(7);
        assertThat(rows()).containsExactly("mine");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--runs=1",
                "--runs=1 --vary=model=lwr,ba-lwr",
                "--runs=3 --vary=model=lwr",
                "--runs=3 --vary=model=lwr,ba-lwr --set=demand.points=[[0,0],[1,0]]",
                "--runs=3 --vary=model=lwr,ba-lwr --set=objective.emission_weight=1 --set=objective.emission_scale=0"
            })
    void degenerateStudiesAreFinite(String options) throws IOException {
        String table = study((Object[]) options.split(" ")).succeeded().out();
        assertThat(table + Files.readString(folder.resolve("out/summary.json")))
                .doesNotContain("NaN", "Infinity", "\"value\": null", "\"share\": null", "\"mean\": null");
        assertThat(rows()).noneMatch(row -> row.contains(",,"));
    }

    @Test
    void theReferenceOfRegretFollowsTheRoadUnlessItIsGiven() throws IOException {
        String drawn = "--set=noise.capacity_sd=0.05";
        assertThat(study("--runs=1", drawn).succeeded().out()).contains("informed controller");
        assertThat(rows().get(0)).endsWith(",informed_objective,uncontrolled_objective");
        study("--runs=1", drawn, "--regret=noise-free").refused("--regret is informed in one and noise-free");
        assertThat(study("--runs=1", drawn, "--regret=noise-free", "--restart")
                        .succeeded()
                        .out())
                .doesNotContain("informed");
        assertThat(folder.resolve("out/mean_regret.csv")).doesNotExist();
        study("--runs=0", "--regret=oracle")
                .refused("--runs: is 0", "--regret: is 'oracle', but must be informed or noise-free.");
    }

    @Test
    void textStaysTextInASpreadsheet() throws IOException {
        study(
                        "--runs=1",
                        "--set=control=none",
                        "--vary=noise.correlation=-0.5",
                        "--vary=name='=1+1','@a','b, \"c\"',' -2'")
                .succeeded();
        assertThat(rows().stream().skip(1).map(row -> row.substring(0, row.indexOf(",1,"))))
                .containsExactly("-0.5,'=1+1", "-0.5,'@a", "-0.5,\"b, \"\"c\"\"\"", "-0.5,' -2");
    }

    @Test
    void theFirstRunThatThrowsIsNamed() throws IOException {
        Call call = touchy("noise.relative_sd=0.001,0.05", 1);
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).containsPattern("with noise.relative_sd=0.05: run \\d+ failed: .*too busy");
        Files.delete(folder.resolve("out/runs.journal"));
        assertThat(touchy("noise.relative_sd=0.001,0.05", 7)).isEqualTo(call);
        assertThat(folder.resolve("out/runs.csv")).doesNotExist();
    }

    @Test
    void failedSolvesAndWarningsAreCounted() throws IOException {
        Call call = touchy("noise.relative_sd=0.001", 2);
        long failed = rows().stream().filter(row -> row.endsWith(",1,2")).count();
        assertThat(failed).isBetween(100L, 400L);
        assertThat(call.json().at("/solves").toString())
                .isEqualTo("{\"count\":10000,\"failed\":" + failed + ",\"fallbacks\":" + 2 * failed
                        + ",\"unconverged\":0}");
        assertThat(call.err()).contains("warning: " + failed + " of 1000 runs had warnings.", "Busy.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void progressIsABarOnATerminalAndSparseElsewhere(boolean terminal) {
        StringWriter text = new StringWriter();
        AtomicLong seconds = new AtomicLong();
        try (ProgressDisplay display =
                new ProgressDisplay(new PrintWriter(text), "Runs", terminal, () -> seconds.get() * 1_000_000_000)) {
            while (seconds.get() < 70) {
                display.update(seconds.incrementAndGet(), 70);
            }
        }
        if (terminal) {
            assertThat(text.toString()).contains("\rRuns 100%", "70/70");
        } else {
            assertThat(text.toString().lines()).containsExactly("Runs: 30 of 70", "Runs: 60 of 70");
        }
    }
}
