package org.ecovsl.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecovsl.detector.Reading.flows;
import static org.ecovsl.detector.Reading.table;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choices that would change the result several times over. */
class EvidenceTest {
    @TempDir
    Path folder;

    private Counts read(String text, String options) {
        return new Reading(folder).of(text, options);
    }

    /** Twelve quarters of an hour; the @ in a row is its time. */
    private static String quarters(String header, IntFunction<String> row) {
        return table(
                header,
                12,
                i -> row.apply(i)
                        .replace(
                                "@",
                                LocalDateTime.of(2017, 3, 17, 6, 0)
                                        .plusMinutes(15L * i)
                                        .toString()));
    }

    @Test
    void aListKeepsAnyOfItsValuesAndEachMustOccur() {
        String text = quarters("time,detector,count", i -> "@,11,10~@,12,20~@,13,400");
        assertThat(flows(read(text, "where=detector:11,12;lane_column=detector")))
                .containsOnly(120);
        assertThatThrownBy(() -> read(text, "where=detector:11,21;lane_column=detector"))
                .hasMessageContaining("'detector' is never 21");
    }

    @Test
    void rowsThatDifferOnlyInUnusedColumnsAreRepeats() {
        for (int every : new int[] {1, 2, 6}) {
            String text = quarters(
                    "time,volume,temp",
                    i -> "@," + (100 + i) + "," + i + (i % every == 0 ? "~@," + (100 + i) + "," + i + ".5" : ""));
            assertThat(read(text, "").profile().vehicles()).isCloseTo(1266, within(1e-9));
        }
    }

    @Test
    void aRepeatWithAnotherCountIsNoLane() {
        String text = quarters("time,volume", i -> "@," + (100 + i) + "~@," + (i < 2 ? 90 : 100 + i));
        assertThatThrownBy(() -> read(text, "")).hasMessageContaining("with other values");
    }

    @Test
    void equalLanesSurviveARepeatOfTheirInterval() {
        String text = quarters("time,volume", i -> i == 5 ? "@,15~@,15~@,15~@,15" : "@,10~@,20");
        assertThat(flows(read(text, ""))).containsOnly(120);
    }

    @Test
    void lanesInRowsMayHaveClassesInColumns() {
        String text = quarters("time,lane,cars,lorries", i -> "@,1,10,5~@,2,10,5");
        assertThat(flows(read(text, "flow_column=cars+lorries"))).containsOnly(120);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,volume | @,# | 2001 | 8004
            time,flow | @,# | 501 | 2004
            time,lane,flow | @,1,#~@,2,# | 1501 | 3002
            time,flow,occupancy,speed (km/h) | @,#,7,100 | 4001 | 4001
            time,intensity,occ,speed (km/h) | @,#,0.1,100 | 751 | 3004
            """)
    void evidenceTellsRatesFromCounts(String header, String row, int first, double vph) {
        assertThat(read(quarters(header, i -> row.replace("#", "" + (first + i))), "")
                        .flowVph(0))
                .isEqualTo(vph);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,flow | @,# | 2501 | flow_unit
            time,intensidad | @,# | 701 | flow_unit
            time,flow | @,#.5 | 701 | flow_unit
            time,lane,volume | @,1,#~@,2,# | 1501 | flow_unit
            time,loop,meter_rate_vph | @,#,6# | 10 | flow_column
            time,loop,vph | @,#,600 | 10 | flow_column
            time,cars,truck_count | @,#,# | 10 | flow_column
            time,temperature | @,#.5 | 10 | flow_column
            """)
    void withoutEvidenceItAsks(String header, String row, int first, String option) {
        String text = quarters(header, i -> row.replace("#", "" + (first + 3 * i)));
        assertThatThrownBy(() -> read(text, "")).hasMessageStartingWith(option + ": is missing");
    }
}
