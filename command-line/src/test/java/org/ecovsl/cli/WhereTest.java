package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several values for one column, on the command line and in a scenario. */
class WhereTest {
    @TempDir
    Path folder;

    /** Two days in which the detectors 11, 12 and 13 count 100, 200 and 400 in every hour. */
    private Path counts() throws IOException {
        StringBuilder text = new StringBuilder("time,detector,count\n");
        for (int row = 0; row < 3 * 48; row++) {
            text.append(LocalDateTime.of(2024, 3, 19, 0, 0).plusHours(row / 3))
                    .append("," + (11 + row % 3) + "," + (100 << row % 3) + "\n");
        }
        return Files.writeString(folder.resolve("counts.csv"), text);
    }

    @Test
    void aRepeatedOptionMeansAnyOfItsValues() throws IOException {
        JsonNode read = Call.of(
                        "data",
                        counts(),
                        "--where=detector=11",
                        "--where=detector=13",
                        "--lane-column=detector",
                        "--json")
                .json();
        assertThat(read.get("vehicles").asDouble()).isEqualTo(48 * 500);
        Call.of("data", counts(), "--where=detector").refused("COLUMN=VALUE");
    }

    @Test
    void soDoesAListInAScenario() throws IOException {
        counts();
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), """
                road: {length_km: 5, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 4000}
                demand:
                  file: counts.csv
                  where: {detector: [11, 12]}
                  lane_column: detector
                  from: 2024-03-19 06:00
                  to: 2024-03-19 07:00
                """);
        Call run = Call.of("run", scenario, "--set", "control.name=none", "--out", folder.resolve("out"))
                .succeeded();
        assertThat(run.err()).contains("read 300 vehicles");
    }
}
