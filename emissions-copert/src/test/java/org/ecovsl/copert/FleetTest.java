package org.ecovsl.copert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.ecovsl.api.Settings;
import org.ecovsl.table.internal.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The EMEP/EEA table, with its own check values and its traps. */
class FleetTest {
    private static final String CAR = "Passenger Cars|Petrol|Medium|Euro 5|PFI";
    private static final String TRUCK = "Heavy Duty Trucks|Diesel|Rigid 7,5 - 12 t|Euro V|SCR";

    /** Skips the test if the file is absent, so it must be called outside any assertion that catches exceptions. */
    private static Path reference(String name) {
        Path file = Path.of(System.getProperty("ecovsl.referenceData", ""), "copert", name);
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "The reference data is absent: " + file);
        return file;
    }

    private static Path tableFile() {
        return reference("hot-emission-factors.csv");
    }

    private static VehicleClass vehicle(String labels) {
        return VehicleClass.of(List.of(labels.split("\\|", -1)));
    }

    private static CopertModel fleet(Path table, String... classes) {
        List<Map<String, Object>> members = Stream.of(classes)
                .map(labels -> {
                    Map<String, Object> member = new HashMap<>(Map.of("share", 1));
                    IntStream.range(0, 5)
                            .forEach(i -> member.put(
                                    VehicleClass.FIELDS.get(i),
                                    vehicle(labels).labels().get(i)));
                    return member;
                })
                .toList();
        return new CopertModel(new Settings(Map.of("fleet", members, "table_file", table.toString())));
    }

    private static double grams(CopertModel model, String pollutant, double speedKmh) {
        return model.gramsPerKm(model.pollutants().indexOf(pollutant), speedKmh);
    }

    @Test
    void allCheckValuesPass() throws IOException {
        FactorTable table = new FactorTable(tableFile());
        assertThat(table.classes()).hasSize(655);
        int checked = 0;
        try (Rows rows = Rows.open(reference("check-values.csv"), "")) {
            rows.next();
            for (List<String> next = rows.next(); next != null; next = rows.next(), checked++) {
                List<String> row = next;
                assertThat(table.rows(table.resolve(VehicleClass.of(row))).stream()
                                .filter(factor -> factor.pollutant().equals(row.get(5))
                                        && factor.mode().equals(row.get(6))))
                        .singleElement()
                        .satisfies(factor -> assertThat(factor.at(Double.parseDouble(row.get(9))))
                                .isCloseTo(Double.parseDouble(row.get(10)), withinPercentage(1e-7)));
            }
        }
        assertThat(checked).isEqualTo(200);
    }

    /** Covers the poles below 10 km/h and above the top speed, and the negative values near 130 km/h. */
    @Test
    void everyCurveIsFiniteNeverNegativeAndHeldOutsideItsRange() {
        FactorTable table = new FactorTable(tableFile());
        table.classes().stream()
                .flatMap(vehicle -> table.rows(vehicle).stream())
                .forEach(factor -> {
                    assertThat(IntStream.rangeClosed(0, 150)
                                    .mapToDouble(factor::at)
                                    .allMatch(grams -> grams >= 0 && grams < 1000))
                            .isTrue();
                    assertThat(factor.at(7.113)).isEqualTo(factor.at(10));
                    assertThat(factor.at(139.1)).isEqualTo(factor.at(Math.min(139.1, factor.maxKmh())));
                });
        Factor diesel = table.freeway(vehicle("Passenger Cars|Diesel|Medium|Euro 6 a/b/c|DPF"), "CO")
                .orElseThrow();
        assertThat(diesel.curve().at(130)).isNegative();
        assertThat(diesel.at(130)).isZero();
    }

    @Test
    void everyClassHasTheSameEnergyUnderTheNameFc(@TempDir Path folder) throws IOException {
        FactorTable table = new FactorTable(tableFile());
        FactorTable renamed = new FactorTable(Files.writeString(
                folder.resolve("fc.csv"), Files.readString(tableFile()).replace(",EC,", ",FC,")));
        assertThat(table.classes())
                .allSatisfy(vehicle -> assertThat(renamed.freewayEnergy(vehicle).map(Factor::curve))
                        .isEqualTo(table.freeway(vehicle, "EC").map(Factor::curve)));
        assertThat(table.notes()).isEmpty();
    }

    @Test
    void theHighwayModeAndARowWithZeroLoadAreFound() {
        FactorTable table = new FactorTable(tableFile());
        VehicleClass mini = vehicle("Passenger Cars|Petrol|Mini|Euro 4|GDI");
        assertThat(table.freeway(mini, "PM Exhaust").orElseThrow().mode()).isEqualTo("Highway");
        assertThat(table.freeway(mini, "CO").orElseThrow().load()).isZero();
    }

    @Test
    void aTruckKeepsItsTopSpeedInAFleetOfShares() {
        CopertModel truck = fleet(tableFile(), TRUCK);
        assertThat(grams(truck, "NOx", 120)).isEqualTo(grams(truck, "NOx", 86)).isNotEqualTo(grams(truck, "NOx", 70));
        assertThat(grams(fleet(tableFile(), CAR, TRUCK), "CO2", 120))
                .isCloseTo((192.1 + grams(truck, "CO2", 86)) / 2, within(0.05));
    }

    @Test
    void fullPrecisionGivesLessHcThanThePapersRounding() {
        assertThat(grams(new CopertModel(Settings.DEFAULTS), "HC", 120) / grams(fleet(tableFile(), CAR), "HC", 120))
                .isCloseTo(1.16, within(0.005));
    }

    @Test
    void gapsInTheTableAreZeroAndSaidToBe() {
        CopertModel petrol = fleet(tableFile(), "Heavy Duty Trucks|Petrol|>3,5 t|Conventional|");
        assertThat(grams(petrol, "PM", 80)).isZero();
        assertThat(petrol.notes()).singleElement().asString().contains("no PM");
        VehicleClass plugIn = new FactorTable(tableFile())
                .classes().stream()
                        .filter(known -> known.fuel().equals("Petrol PHEV ~ Electricity"))
                        .findFirst()
                        .orElseThrow();
        assertThat(grams(fleet(tableFile(), String.join("|", plugIn.labels())), "CO2", 80))
                .isZero();
    }

    @Test
    void unknownClassesListTheNearest() {
        Path table = tableFile();
        assertThatThrownBy(() -> fleet(table, CAR.replace("Medium", "Medum"), CAR.replace("PFI", "")))
                .hasMessageContaining(
                        "is not in the table. The nearest classes are 'Passenger Cars | Petrol | Medium | Euro 5 | PFI'")
                .hasMessageContaining("needs a technology");
        assertThatThrownBy(() -> new CopertModel(new Settings(Map.of("fleet", "mixed"))))
                .hasMessageStartingWith("table_file: is missing");
    }

    @Test
    void aWorkbookWithTheGuidebooksNamesSlopesLoadsAndANegativeReduction(@TempDir Path folder) throws IOException {
        String header =
                "Category|Fuel|Segment|Euro Standard|Technology|Pollutant|Mode|Road Slope|Load|Min Speed [km/h]|Max Speed [km/h]|Alpha|Beta|Gamma|Delta|Epsilon|Zita|Hta|Reduction Factor [%]|Bio Reduction Factor [%]";
        List<String> lines = List.of(
                header,
                TRUCK + "|NOx||0.02|0.5|12|86|0|0|9|0|0|0|1|0|0",
                TRUCK + "|NOx||0|1|12|86|0|0|7|0|0|0|1|0|0",
                TRUCK + "|NOx||0|0.5|12|86|0|0|1.234|0|0|0|1|-0.5|0");
        Path file = folder.resolve("factors.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Synthetic");
            Worksheet sheet = workbook.newWorksheet("HOT_EMISSIONS_PARAMETERS");
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split("\\|");
                for (int i = 0; i < cells.length; i++) {
                    if (row > 0 && i > 6) {
                        sheet.value(row, i, Double.valueOf(cells[i]));
                    } else if (!cells[i].isEmpty()) {
                        sheet.value(row, i, cells[i]);
                    }
                }
            }
        }
        assertThat(grams(fleet(file, TRUCK), "NOx", 80)).isCloseTo(1.851, within(1e-12));
    }
}
