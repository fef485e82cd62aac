package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stranger's parts that give NaN or infinity. */
public class NotFiniteTest {
    private static final Parameter<Double> FAULT =
            Parameter.number("fault", "Which number is spoilt", 0, 9).withDefault(0);

    @TempDir
    Path folder;

    /** Fails for a pollutant in the objective, for one outside it, or only at the low speeds of a queue. */
    static final class BadFactors implements EmissionModel {
        private final double fault;

        @Inject
        BadFactors(Settings settings) {
            fault = settings.get(FAULT);
        }

        @Override
        public List<String> pollutants() {
            return List.of("CO", "NOx", "HC", "PM");
        }

        @Override
        public double gramsPerKm(int pollutant, double speedKmh) {
            if ((fault == 0 && pollutant == 0) || (fault == 1 && pollutant == 3 && speedKmh < 20)) {
                return Double.NaN;
            }
            return fault == 2 && pollutant == 3 ? Double.POSITIVE_INFINITY : 1;
        }
    }

    /** Spoils its queue, its speed or its count once a hundred vehicles have passed. */
    static final class BadTraffic implements TrafficModel {
        private final double fault;

        @Inject
        BadTraffic(Settings settings) {
            fault = settings.get(FAULT);
        }

        @Override
        public double[] initialState(double[] control) {
            return new double[2];
        }

        @Override
        public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
            double vehicles = demandVph[0] * stepH;
            state[1] += vehicles;
            double spoilt = state[1] > 100 ? fault : -1;
            state[0] = spoilt == 0 ? Double.NaN : 0;
            sink.entered(0, spoilt == 1 ? Double.NaN : vehicles);
            sink.drove(0, vehicles * 10 / control[0], spoilt == 2 ? Double.POSITIVE_INFINITY : control[0]);
        }
    }

    /** Offers both. */
    public static final class Spoilt extends Plugin {
        @Override
        protected void configure() {
            addEmissionModel("bad-factors", "Not finite", BadFactors.class, FAULT);
            addTrafficModel("bad-traffic", "Not finite", BadTraffic.class, FAULT);
        }
    }

    @BeforeEach
    void install() throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(Spoilt.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Files.writeString(folder.resolve("road.yaml"), """
                road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
                demand: {points: [[0, 3000], [0.1, 3000]]}
                control: {horizon_h: 0.2}
                """);
    }

    private Call call(String command, String... keys) {
        return Call.of(Stream.of(
                        Stream.of(command.split(" ")),
                        Stream.of(folder.resolve("road.yaml"), "--plugins", folder, "--json", "--out"),
                        Stream.of(folder.resolve(command.split(" ")[0])),
                        Stream.of(keys).map(key -> "--set=" + key))
                .flatMap(arguments -> arguments)
                .toArray());
    }

    private void assertFails(String message, String... keys) {
        for (String command : List.of("run", "compare", "robustness --runs=2 --restart")) {
            Call call = call(command, keys);
            assertThat(call.status()).as(command + ": " + call.err()).isOne();
            assertThat(call.err()).as(command).contains(message).doesNotContain("java.lang");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, control=none, NaN g/km of CO",
        "0, control=mpc, NaN g/km of CO",
        "0, control.solver=direct, NaN g/km of CO",
        "0, objective.relative=true, NaN g/km of CO",
        "0, corridor.cell_km=5, NaN g/km of CO",
        "1, control=mpc, NaN g/km of PM at 10 km/h",
        "2, objective.speed_basis=journey, Infinity g/km of PM"
    })
    void anEmissionModelIsNamed(int fault, String key, String what) {
        assertFails(
                "The emission model 'bad-factors' gave a factor that is not finite: " + what,
                "emissions={name: bad-factors, fault: " + fault + "}",
                key);
    }

    @ParameterizedTest
    @CsvSource({"0, none", "1, none", "2, none", "0, mpc", "1, mpc", "2, mpc"})
    void aTrafficModelIsNamed(int fault, String control) {
        assertFails(
                "The plant 'bad-traffic' reported",
                "model={name: bad-traffic, fault: " + fault + "}",
                "control=" + control);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aSoundPlantGivesWholeResultsWhateverThePredictions(int fault) {
        Call call = call("run", "model={name: bad-traffic, fault: " + fault + "}", "plant=lwr");
        assertThat(call.succeeded().out()).doesNotContain("null");
    }
}
