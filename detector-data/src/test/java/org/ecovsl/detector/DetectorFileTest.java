package org.ecovsl.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorFileTest {
    private static final String CLEAN = "time,flow\n2017-03-07 06:00,100\n2017-03-07 06:15,200\n2017-03-07 06:30,300\n";

    @TempDir
    Path folder;

    private Counts read(String text, Map<String, Object> options) throws IOException {
        return DetectorFile.read(Files.writeString(folder.resolve("counts.csv"), text), new Settings(options));
    }

    private static void assertIsClean(Counts counts) {
        assertThat(counts.start()).isEqualTo(LocalDateTime.of(2017, 3, 7, 6, 0));
        assertThat(counts.profile().endH()).isEqualTo(0.75);
        assertThat(DoubleStream.of(0, 0.24, 0.25, 0.74, 0.75).map(counts.profile()::flowVph))
                .containsExactly(400.0, 400.0, 800.0, 1200.0, 0.0);
    }

    @Test
    void readsARealDayWithNothingButItsDates() {
        Path file = Path.of(System.getProperty("ecovsl.referenceData", ""), "detectors", "pems_timeseries_5min.txt");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "The reference data is absent: " + file);
        Counts day = DetectorFile.read(file, new Settings(Map.of("from", "2017-03-07", "to", "2017-03-08")));
        assertThat(day.profile().vehicles()).isCloseTo(142_710, within(1e-6));
        assertThat(day.profile().endH()).isCloseTo(24, within(1e-12));
        assertThat(day.profile().flowVph(7 + 37 / 60.0)).isEqualTo(9732);
        assertThat(day.reading()).contains("month-first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void readsEncodingsWithAndWithoutAMark(String name) throws IOException {
        for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            Path file = Files.writeString(
                    folder.resolve("counts.csv"), mark + CLEAN.replace("flow", "Zählung"), Charset.forName(name));
            assertIsClean(
                    DetectorFile.read(file, new Settings(Map.of("time_column", "time", "flow_column", "zählung"))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,flow\n2017-03-07 06:00,100\n2017-03-07 06:15,200\n2017-03-07 06:30,300",
                "Site 4\r\n\r\n Time ; Flow \r\n2017-03-07T06:30:00;300,0\r\n;\r\n2017-03-07T06:00:00;100\r\n2017-03-07T06:15:00;200\r\n",
                "speed\tflow (veh/h)\tstart\n90\t400\t2017/3/7 6:00 AM\n80\t800\t2017/3/7 6:15 AM\n70\t1200\t2017/3/7 6:30 AM\n",
                "\"time\",\"count, all\"\n\"2017-03-07 06:00\",\"100\"\n\"2017-03-07 06:15\",\"200\"\n\"2017-03-07 06:30\",\"300\"\n"
            })
    void holdsEachCountOverItsInterval(String text) throws IOException {
        assertIsClean(read(text, Map.of()));
    }

    @Test
    void theWindowIncludesItsStartAndNotItsEnd() throws IOException {
        Counts counts = read(CLEAN, Map.of("from", "2017-03-07 06:15", "to", "2017-03-07 06:30"));
        assertThat(counts.profile().vehicles()).isEqualTo(200);
    }

    @Test
    void whereChoosesOneStation() throws IOException {
        String two = CLEAN.replace("flow", "flow,station").replaceAll("(2017.*),(\\d+)", "$1,$2,012\n$1,7,013");
        assertIsClean(read(two, Map.of("where", Map.of("Station", 12))));
        assertThatThrownBy(() -> read(two, Map.of())).hasMessageContaining("line 3 repeats the time");
        assertThatThrownBy(() -> read(two, Map.of("where", Map.of("station", 14))))
                .hasMessageContaining("where: matches no row");
    }

    @Test
    void theOrderOfDayAndMonthFollowsFromConsecutiveDays() throws IOException {
        assertThat(read("time,flow\n07/03/2017 23:00,1\n08/03/2017 00:00,2\n", Map.of())
                        .start())
                .isEqualTo("2017-03-07T23:00");
        assertThat(read("time,flow\n03/07/2017 23:00,1\n03/08/2017 00:00,2\n", Map.of())
                        .start())
                .isEqualTo("2017-03-07T23:00");
    }

    @Test
    void datesThatFitBothOrdersNeedTheOption() throws IOException {
        String text = "time,flow\n07/03/2017 00:00,1\n07/03/2017 01:00,1\n03/07/2017 00:00,2\n03/07/2017 01:00,2\n";
        assertThatThrownBy(() -> read(text, Map.of("to", "2017-03-07 02:00"))).hasMessageStartingWith("date_order:");
        assertThat(read(text, Map.of("to", "2017-03-07 02:00", "date_order", "month-first"))
                        .profile()
                        .vehicles())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,200 | ,-1 | line 3 has '-1' under 'flow'
            ,200 | , | line 3 has '' under 'flow'
            ,200 | ,200,5 | line 3 has 3 cells
            ,200 | ,"1,200" | thousands
            ,200 | ,"200 | unmatched quote
            ,200 | ,99999 | 399996 veh/h at 2017-03-07T06:15
            06:30 | 06:45 | none from 2017-03-07T06:30 to 2017-03-07T06:45
            03-07 06:15 | 02-30 06:15 | line 3 has a date that does not exist
            06:15 | noon | line 3 has '2017-03-07 noon'
            flow | Veh/5 Minutes | does not fit rows that are 900 s apart
            06:00 | early | header is taken to be line 2
            flow | speed | flow_column: is missing
            2017- | 17- | no header row
            """)
    void refusesWhatItCouldMisread(String clean, String spoilt, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, spoilt), Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "from,2017-03-07,from: is 2017-03-07T00:00",
        "to,2017-03-08,to: is 2017-03-08T00:00",
        "from,2018-01-01,rows run from 2017-03-07T06:00",
        "to,03/07/2017,such as 2017-03-07",
        "flow_column,flwo,Did you mean 'flow'?"
    })
    void refusesOptionsThatTheFileCannotMeet(String key, String value, String message) {
        assertThatThrownBy(() -> read(CLEAN, Map.of(key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesAnEndlessCell() {
        assertThatThrownBy(() -> read(CLEAN + "x".repeat(1 << 20), Map.of()))
                .hasMessageContaining("over 10000 characters");
    }
}
