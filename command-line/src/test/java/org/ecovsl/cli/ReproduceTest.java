package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.reproduce.internal.Reproduction;
import org.ecovsl.study.Anova;
import org.ecovsl.study.Study;
import org.ecovsl.study.StudyResult;
import org.ecovsl.study.Variants;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReproduceTest {
    private static final int RUNS = 6;

    private Path out;
    private Call call;
    private JsonNode summary;

    @BeforeAll
    void reproduce(@TempDir Path folder) throws IOException {
        out = folder;
        call = Call.of("reproduce", "--runs", RUNS, "--seed", 7, "--json", "--out", out);
        summary = call.json();
    }

    private double value(String table, int row, String key) {
        return summary.get(table).get(row).get(key).doubleValue();
    }

    @Test
    void writesEveryTableAndFigure() throws IOException {
        assertThat(call.err()).doesNotContain("warning");
        assertThat(out.resolve("summary.json")).hasContent(call.out());
        for (String table : List.of("table1_means", "table2_regret", "table3_anova")) {
            assertThat(Files.readAllLines(out.resolve(table + ".csv")))
                    .hasSize(summary.get(table).size() + 1);
            assertThat(out.resolve(table + ".tex")).content().contains("\\toprule");
            assertThat(summary.get(table))
                    .allSatisfy(row -> assertThat(List.of("paper", "ours_8400", "ours_7669"))
                            .allMatch(key -> row.get(key).isNumber()));
        }
        for (String figure :
                List.of("transitions", "limit", "travel_time", "emissions", "cost", "regret_33", "regret_67")) {
            for (String capacity : List.of("_8400", "_7669")) {
                assertThat(out.resolve(figure + capacity + ".csv")).isNotEmptyFile();
                assertThat(out.resolve(figure + capacity + ".svg")).content().contains("<svg");
                assertThat(ImageIO.read(out.resolve(figure + capacity + ".png").toFile())
                                .getWidth())
                        .isGreaterThan(2000);
            }
        }
    }

    @Test
    void meansAgreeWithAnIndependentIntegration() {
        assertThat(value("table1_means", 0, "paper")).isEqualTo(7.89006);
        assertThat(value("table1_means", 0, "ours_8400")).isCloseTo(5.264739, withinPercentage(0.02));
        assertThat(value("table1_means", 0, "ours_7669")).isCloseTo(7.890, withinPercentage(0.02));
        assertThat(value("table1_means", 1, "ours_8400")).isCloseTo(0.327090, withinPercentage(0.02));
    }

    @Test
    void theClosedLoopIsNearTheOptimumOnlyWithAProfile() {
        for (int row = 0; row < 6; row++) {
            assertThat(value("optimum", row, "above_optimum_pct")).isBetween(row < 4 ? 0 : 0.15, row < 4 ? 0.15 : 5);
        }
        assertThat(summary.get("solves")).hasSize(3).allSatisfy(row -> {
            assertThat(row.get("count").longValue()).isGreaterThan(4 * RUNS * 240);
            assertThat(row.get("failed").asText()).isEqualTo("0");
        });
    }

    @Test
    void transitionsAreTheClosedForms() throws IOException {
        double[] flows = Files.readAllLines(out.resolve("transitions_8400.csv")).stream()
                .filter(line -> line.startsWith("Settled"))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
                .toArray();
        assertThat(flows).containsExactly(new double[] {6810.8, 7386.2, 7655.7}, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"ours_8400,8400,demand", "ours_7669,7669,demand", "ours_8400_no_profile,8400,none"})
    void regretsAreThoseOfRobustness(String key, int capacity, String profile) {
        Scenario scenario =
                Scenario.load(Call.PAPER).with("road.capacity_vph", capacity).with("control.forecast.profile", profile);
        StudyResult study = Study.of(Variants.of(scenario)
                        .vary("objective.emission_weight", List.of(1.0 / 3, 2.0 / 3))
                        .vary("noise.correlation=0,0.8"))
                .withRuns(RUNS)
                .withSeed(7)
                .withThreads(1)
                .run();
        for (int cell = 0; cell < 4; cell++) {
            assertThat(summary.get("table2_regret").get(4 * cell).get("noise").asText())
                    .isEqualTo(cell % 2 == 0 ? "white" : "correlated");
            assertThat(value("table2_regret", 4 * cell, key))
                    .isEqualTo(study.cells().get(cell).quantile(0.5).value());
            assertThat(value("table2_regret", 4 * cell + 3, key))
                    .isEqualTo(study.cells().get(cell).worstRegret());
        }
        Anova.Term noise = study.anova().effects().get(1);
        assertThat(noise.source()).isEqualTo("noise.correlation");
        assertThat(value("table3_anova", 4, key)).isEqualTo(noise.f().orElseThrow());
        int base = profile.equals("none") ? 4 : capacity == 8400 ? 0 : 2;
        assertThat(value("optimum", base, "closed_loop"))
                .isCloseTo(study.cells().get(0).noiseFree().objective(), within(1e-12));
    }

    @Test
    void theJarHoldsTheShippedScenario() throws IOException {
        try (InputStream in = Reproduction.class.getResourceAsStream("paper.yaml")) {
            Scenario inJar = Scenario.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            assertThat(Experiment.of(inJar).resolvedYaml())
                    .isEqualTo(Experiment.of(Scenario.load(Call.PAPER)).resolvedYaml());
        }
    }

    @Test
    void oneRunStillGivesTablesAndReplacesItsOwnFiles(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        assertThat(Call.of("reproduce", "--runs", 1, "--out", folder)
                        .succeeded()
                        .out())
                .contains("7.890060", "Table 2", "Table 3", " of 16")
                .doesNotContain("NaN");
        assertThat(folder.resolve("summary.json")).content().contains("\"runs\": 1,");
    }

    @Test
    void refusesEveryProblemBeforeRunning(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(folder.resolve("cost_8400.png"), "mine");
        Call.of("reproduce", "--runs", 0, "--threads", -1, "--out", folder)
                .refused("--runs: is 0", "--threads: is -1", "cost_8400.png was not written by ecovsl");
        assertThat(own).hasContent("mine");
    }
}
