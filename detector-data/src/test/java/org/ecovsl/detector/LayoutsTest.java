package org.ecovsl.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecovsl.detector.Reading.flows;
import static org.ecovsl.detector.Reading.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    private static final String LOOPS = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- <configuration><begin value="0"/></configuration> -->
            <detector xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="e1.xsd">
              <interval begin="0.00" end="60.00" id="a" nVehContrib="10" flow="600.00" speed="25.00"/>
              <interval begin="0.00" end="60.00" id="b" nVehContrib="10" flow="600.00" speed="25.00"/>
              <interval begin="60.00" end="120.00" id="a" nVehContrib="0" flow="0.00" speed="-1.00"/>
              <interval id="b" begin="60.00" end="120.00" nVehContrib="5" flow="300.00" speed="20.00"/>
            </detector>
            """;

    @TempDir
    Path folder;

    private Counts read(String text, String options) {
        return new Reading(folder).of(text, options);
    }

    private static String joined(int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining(","));
    }

    static Stream<IntFunction<String>> hourHeadings() {
        return Stream.of(
                hour -> hour + ":00",
                hour -> (hour + 1) + ":00",
                hour -> (hour + 1) % 24 + ":00",
                hour -> "" + hour,
                hour -> "H" + (hour + 1),
                hour -> hour + "-" + (hour + 1),
                hour -> String.format(Locale.ROOT, "vol_%02d00", hour),
                hour -> (hour + 11) % 12 + 1 + (hour < 12 ? " am" : " pm"),
                hour -> (hour + 11) % 12 + 1 + ":00-" + (hour % 12 + 1) + ((hour + 1) % 24 < 12 ? ":00AM" : ":00PM"));
    }

    @ParameterizedTest
    @MethodSource("hourHeadings")
    void timesAsColumns(IntFunction<String> heading) {
        String text = "Hourly counts~"
                + table(
                        "site,date," + joined(24, heading) + ",Total",
                        4,
                        i -> "S" + i % 2 + ",2017-03-" + (17 + i / 2) + ","
                                + joined(24, hour -> "" + (1000 * i + hour + 2)) + ",9");
        Counts counts = read(text, "where=site:S0");
        assertThat(counts.start(0)).isEqualTo("2017-03-17T00:00");
        assertThat(flows(counts)).hasSize(48).startsWith(2, 3).endsWith(2024, 2025);
        assertThatThrownBy(() -> read(text, "")).hasMessageStartingWith("where: is needed");
    }

    @Test
    void numberedColumnsBesideTimesAreDetectors() {
        String text = table(
                "time," + joined(24, i -> "d" + (i + 1)), 2, i -> "D 0" + i + ":00," + joined(24, d -> "" + (d + i)));
        assertThat(flows(read(text, "flow_column=d3"))).containsExactly(2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",D,2017-03-18",
                "Time,Fri 17/03/2017,Sat 18/03/2017",
                "Time,D,2017-03-18~,Fri,Sat",
                "Time,Friday,Saturday"
            })
    void daysAsColumnsMayBeginAndEndWithinADay(String header) {
        String text =
                table(header, 24, hour -> hour + ":00," + (hour < 22 ? "" : hour) + "," + (hour < 2 ? hour + 24 : ""));
        assertThat(flows(read(text + "~Total,45,49", ""))).containsExactly(22, 23, 24, 25);
    }

    @Test
    void datesInATitleAreNoColumns() {
        assertThat(flows(read("From,D,To,2017-03-18~time,count~D 06:00,1~D 07:00,2", "")))
                .containsExactly(1, 2);
        assertThat(flows(read("From,D,To,2017-03-18~time,count~06:00,1~07:00,2", "")))
                .containsExactly(1, 2);
    }

    @Test
    void twoColumnsForOneDayAreRefused() {
        assertThatThrownBy(() -> read("time,D,D~06:00,1,2~07:00,3,4", "")).hasMessageContaining("the same date");
    }

    @Test
    void vehiclesAreCountedAndAnEmptyIntervalIsZero() {
        String text = "Veh. No.,time,lane,speed (km/h)~1,D 06:00:04,1,60~2,D 06:00:04,2,120~3,D 06:01:31,1,80~"
                + "4,D 06:01:38,1,80~5,D 06:10:55,1,90~6,D 06:11:14,1,90";
        Counts counts = read(text, "");
        assertThat(flows(counts)).containsExactly(48, 0, 24);
        assertThat(counts.speedKmh(0)).isCloseTo(80, within(1e-4));
        assertThat(flows(read(text, "interval_min=15"))).containsExactly(24);
    }

    @Test
    void speedsAtEvenTimesAreVehiclesOnlyIfTheUserSaysSo() {
        String text = table("time,speed", 10, i -> "D 06:0" + i + ",9" + i);
        assertThatThrownBy(() -> read(text, "")).hasMessageContaining("row_kind");
        assertThat(flows(read(text, "row_kind=vehicle"))).containsExactly(60, 60);
    }

    @Test
    void pemsStationsAreMonthFirstAndInMph() {
        String text = table(
                "",
                4,
                i -> "03/07/2017 06:0" + 5 * (i / 2) + ":00,40000" + i % 2 + ",4,880,N,ML,.4,20,100," + (300 + i)
                        + ",.05,50,10,150,.05,50,1,10,150,.05,50,1" + ",,,,,0".repeat(6));
        Counts counts = read(text, "where=station:400001");
        assertThat(flows(counts)).containsExactly(3612, 3636);
        assertThat(counts.start(0)).isEqualTo("2017-03-07T06:00");
        assertThat(counts.speedKmh(0)).isCloseTo(80.4672, within(1e-4));
    }

    @Test
    void dfrouterAddsCarsAndTrucks() {
        String text =
                "Detector;Time;qPKW;qLKW;vPKW;vLKW~a;0;20;10;120;60~a;1;30;0;100;0~b;0;20;10;120;60~b;1;1;1;100;80";
        Counts counts = read(text, "lane_column=detector");
        assertThat(flows(counts)).containsExactly(3600, 1920);
        assertThat(counts.speedKmh(0)).isCloseTo(90, within(1e-4));
        assertThat(flows(read("Detector;Time;qPKW;vPKW~a;0;20;99~a;300;30;99", "")))
                .containsExactly(4, 6);
    }

    @Test
    void sumoLoopsInAnyEncoding() throws IOException {
        assertThatThrownBy(() -> read(LOOPS, "")).hasMessageStartingWith("where: is needed, since 'id'");
        assertThat(flows(read(LOOPS, "where=id:b;flow_column=flow"))).containsExactly(600, 300);
        Path file = Files.writeString(folder.resolve("loops.xml"), LOOPS, StandardCharsets.UTF_16);
        Counts counts = DetectorFile.read(file, new Settings(Map.of("lane_column", "id")));
        assertThat(flows(counts)).containsExactly(1200, 300);
        assertThat(counts.speedKmh(0)).isCloseTo(90, within(1e-4));
    }

    @Test
    void sumoInstantLoopsCountThoseThatEnter() {
        String text = table(
                "<instantE1>",
                6,
                i -> "<instantOut id='a' time='" + 100 * i + ".5' state='" + (i % 2 == 0 ? "enter" : "leave")
                        + "' vehID='v" + i / 2 + "' speed='20'/>");
        assertThat(flows(read(text + "</instantE1>", ""))).containsExactly(24, 12);
    }

    @Test
    void xmlStaysWithinItsFileAndItsLimits() throws IOException {
        String entity = "<!DOCTYPE d [<!ENTITY e SYSTEM '"
                + Files.writeString(folder.resolve("other"), "7").toUri() + "'>]>";
        Map<String, String> refusals = Map.of(
                entity + "<d><interval>&e;</interval></d>",
                "DOCTYPE",
                LOOPS.replace("</detector>", ""),
                "not well-formed",
                "<a>".repeat(30),
                "nested over 20",
                "<!--" + "x".repeat(2_000_000),
                "over 1000000 characters",
                table("<a>", 2000, i -> "<b" + i + "/>"),
                "over 1000 different names");
        refusals.forEach((text, message) -> assertThatThrownBy(() -> read(text, ""))
                .hasMessageStartingWith("file:")
                .hasMessageContaining(message));
    }
}
