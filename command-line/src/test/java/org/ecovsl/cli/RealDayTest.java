package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealDayTest {
    @ParameterizedTest
    @CsvSource({
        "control.solver=indirect, 0.0960",
        "control.solver=direct, 0.0960",
        "control.forecast.profile=none, 0.0990"
    })
    void controlBeatsNoControlOnARealDay(String setting, double atMost, @TempDir Path out) throws IOException {
        Path file = ReferenceData.file("detectors/pems_timeseries_5min.txt");
        JsonNode summary = Call.of(
                        "run",
                        Call.PAPER,
                        "--json",
                        "--out",
                        out,
                        "--set",
                        setting,
                        "--set",
                        "demand.file=" + file,
                        "--set",
                        "demand.from=2017-03-07",
                        "--set",
                        "demand.to=2017-03-08")
                .json();
        assertThat(summary.at("/vehicles").asDouble()).isCloseTo(142710, within(1e-3));
        assertThat(summary.at("/baseline/travel_time_min").asDouble()).isCloseTo(6.0449, within(5e-5));
        assertThat(summary.at("/baseline/objective").asDouble()).isCloseTo(0.099874, within(5e-7));
        assertThat(summary.at("/objective").asDouble()).isBetween(0.0954, atMost);
        assertThat(summary.at("/solves/failed").asLong()).isZero();
    }
}
