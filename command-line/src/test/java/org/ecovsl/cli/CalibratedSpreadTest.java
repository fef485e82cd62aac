package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code calibrate} says and writes about the day-to-day spread of capacity. */
class CalibratedSpreadTest {
    @TempDir
    Path folder;

    @Test
    void theSpreadOfARealStationGoesIntoAScenarioThatRuns() throws IOException {
        JsonNode fit = Call.of(
                        "calibrate",
                        ReferenceData.file("corridors/i405n_5min.csv.gz"),
                        "--where",
                        "postmile=11.93",
                        "--json",
                        "--out",
                        folder.resolve("fit"))
                .json();
        double spread = fit.get("capacity_sd").asDouble();
        assertThat(spread)
                .isBetween(0.01, 0.04)
                .isStrictlyBetween(
                        fit.at("/confidence_95/capacity_sd/0").asDouble(),
                        fit.at("/confidence_95/capacity_sd/1").asDouble());
        assertThat(fit.get("capacity_sd_days").asInt()).isEqualTo(16);
        Path scenario = folder.resolve("fit/scenario.yaml");
        assertThat(scenario).content().contains("capacity_sd: " + Math.rint(1e3 * spread) / 1e3);
        assertThat(Call.of(
                                "run",
                                scenario,
                                "--set",
                                "demand.to=2019-04-01T11:00",
                                "--set",
                                "demand.from=2019-04-01T10:00",
                                "--json",
                                "--out",
                                folder.resolve("day"))
                        .json()
                        .get("vehicles")
                        .asDouble())
                .isPositive();
    }

    @Test
    void oneDayGivesANoteAndNoSpread() throws IOException {
        Path example = Call.SCENARIOS.resolveSibling("examples/synthetic-counts.csv");
        Call call = Call.of("calibrate", example, "--to", "2024-05-14", "--json", "--out", folder);
        assertThat(call.json().get("capacity_sd").isNull()).isTrue();
        assertThat(call.err())
                .contains("note: " + call.json().get("capacity_sd_note").asText(), "it needs 8 days");
        assertThat(Files.readString(folder.resolve("scenario.yaml")).split("\ndemand:", 2)[0])
                .contains("capacity_vph")
                .doesNotContain("capacity_sd");
    }
}
