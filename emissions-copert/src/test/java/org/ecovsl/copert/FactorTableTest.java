package org.ecovsl.copert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as users make them. A constant curve is its gamma. */
class FactorTableTest {
    private static final String HEADER = "Category,Fuel,Segment,Euro Standard,Technology,Pollutant,Min Speed [km/h],"
            + "Max Speed [km/h],Alpha,Beta,Gamma,Delta,Epsilon,Zita,Hta,Reduction Factor [%]";
    private static final int CO = 0;
    private static final int CO2 = 3;

    @TempDir
    Path folder;

    private static String row(String pollutant, String gamma) {
        return "Cars,Diesel,Mid,X,T," + pollutant + ",10,130,0,0," + gamma + ",0,0,0,1,0";
    }

    private CopertModel model(String... lines) throws IOException {
        Path file = Files.write(folder.resolve("factors.csv"), List.of(lines));
        Map<String, Object> car =
                Map.of("share", 1, "category", "Cars", "fuel", "Diesel", "segment", "Mid", "euro_standard", "X");
        return new CopertModel(new Settings(Map.of("fleet", List.of(car), "table_file", file.toString())));
    }

    private void assertRefused(String message, String... lines) {
        assertThatThrownBy(() -> model(lines))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRowLongerThanItsHeaderIsRefused() {
        assertRefused("line 3 has more cells than the header", HEADER, row("NOx", "1"), row("CO", "0,25"));
        assertRefused("line 2 has more cells than the header", HEADER + ",,", row("CO", "0,25") + ",");
        assertRefused("line 2 has more cells", HEADER + ",Remark", row("CO", "0,25") + ",new");
    }

    @Test
    void emptyCellsAfterTheLastColumnAreHarmless() throws IOException {
        assertThat(model(HEADER, row("CO", "0.25") + ",,").gramsPerKm(CO, 80)).isEqualTo(0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"M\u00A0id", "Mid.", "\uFF2Did"})
    void aRowIsFoundHoweverItsClassIsTyped(String segment) throws IOException {
        CopertModel model = model(HEADER, row("CO", "0.25").replace("Mid", segment), row("NOx", "1"));
        assertThat(model.gramsPerKm(CO, 80)).isEqualTo(0.25);
    }

    @Test
    void onlyTheRowsInUseAreChecked() throws IOException {
        CopertModel model = model(HEADER, row("CO", "tbd").replace("Mid", "Big"), row("CH4", ""), row("CO", "0.25"));
        assertThat(model.gramsPerKm(CO, 80)).isEqualTo(0.25);
        assertRefused("line 2 has 'tbd' where a number should be, under gamma", HEADER, row("CO", "tbd"));
    }

    @Test
    void aCurveThatWouldGiveNothingOrNaNIsRefused() {
        assertRefused("no finite value at 10 km/h", HEADER, row("CO", "0").replace(",1,0", ",0,0"));
        assertRefused("reduction factor 23.2", HEADER, row("CO", "1").replace(",1,0", ",1,23.2"));
        assertRefused("speeds from 10 to 0 km/h", HEADER, row("CO", "1").replace("130", "0"));
    }

    @Test
    void slopeAndLoadAreNeededOnlyToTellRowsApart() throws IOException {
        assertRefused(
                "add the column that tells them apart: mode, slope, load", HEADER, row("CO", "9"), row("CO", "2"));
        CopertModel model = model(
                HEADER + ",Gradient,Load [%]",
                row("CO", "9") + ",2%,50",
                row("CO", "1") + ",0%,0",
                row("CO", "2") + ",0%,50");
        assertThat(model.gramsPerKm(CO, 80)).isEqualTo(2);
    }

    @Test
    void aRepeatedRowIsNoted() throws IOException {
        CopertModel model = model(HEADER + ",Mode,Slope,Load", row("CO", "9"), row("CO", "2"));
        assertThat(model.gramsPerKm(CO, 80)).isEqualTo(9);
        assertThat(model.notes()).anyMatch(note -> note.contains("line 3 gives the class and pollutant of line 2"));
    }

    @Test
    void fcIsEnergyIfItsSizeFits() throws IOException {
        CopertModel model = model(HEADER, row("FC", "2.5"));
        assertThat(model.gramsPerKm(CO2, 80)).isCloseTo(185.55, within(1e-9));
        assertThat(model.notes()).contains("the table's FC is read as energy use in MJ/km.");
        assertThat(model(HEADER, row("FC", "58"), row("EC", "2.5")).gramsPerKm(CO2, 80))
                .isCloseTo(185.55, within(1e-9));
        assertRefused("What is its unit?", HEADER, row("FC", "58"));
    }
}
