package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.InputException;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Plant;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
    private static final Catalogue CATALOGUE = Catalogue.installed();
    private static final String MINIMAL = """
            road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
            demand: {points: [[0, 5571.84], [2, 9000], [4, 5215.33]]}
            """;

    @TempDir
    Path folder;

    private static Experiment experiment(String yaml, String... assignments) {
        Scenario scenario = Scenario.parse(yaml);
        for (String assignment : assignments) {
            scenario = scenario.with(assignment);
        }
        return Experiment.of(scenario, CATALOGUE);
    }

    @Test
    void theDefaultsAreThePapersValues() {
        Scenario paper = Scenario.load(Path.of(System.getProperty("ecovsl.root"), "scenarios", "paper.yaml"));
        assertThat(experiment(MINIMAL, "name=I-880 northbound").resolvedYaml())
                .isEqualTo(Experiment.of(paper, CATALOGUE).resolvedYaml());
    }

    @Test
    void theDefaultLimitsFitASlowRoad() {
        assertThat(experiment(MINIMAL, "road.free_speed_kmh=30").parts().get(ControlSetup.class))
                .isEqualTo(new ControlSetup(30, 30, 1 / 60.0, 4));
    }

    @Test
    void aCopyLeavesTheOriginalAlone() {
        Scenario original = Scenario.parse(MINIMAL);
        assertThat(original.with("road.length_km", 3).tree()).isNotEqualTo(original.tree());
        assertThat(original.tree()).isEqualTo(Scenario.parse(MINIMAL).tree());
    }

    @Test
    void aBareNameKeepsTheRestOfItsBlock() {
        Experiment swapped = experiment(
                MINIMAL + "model: {max_acceleration_mps2: 2}\ncontrol: {step_s: 30, solver: direct}",
                "model=lwr",
                "control=none",
                "plant=ba-lwr");
        assertThat(swapped.resolvedYaml())
                .contains(
                        "model:\n  name: lwr\nplant:\n  name: ba-lwr\n  max_acceleration_mps2: 2\n",
                        "name: none",
                        "step_s: 30",
                        "name: direct");
        assertThat(swapped.notes())
                .containsExactly("model.max_acceleration_mps2: is a parameter of ba-lwr, and is not used by lwr.");
    }

    @Test
    void thePlantHasItsOwnParameters() {
        String scheduled = MINIMAL + "control: {name: schedule, schedule: [[0, 60], [2, 120]]}";
        double usual = experiment(scheduled).run().controlled().objective();
        double sluggish = experiment(scheduled, "model.max_acceleration_mps2=0.1")
                .run()
                .controlled()
                .objective();
        assertThat(sluggish).isNotEqualTo(usual);
        assertThat(experiment(scheduled, "plant.max_acceleration_mps2=0.1")
                        .run()
                        .controlled()
                        .objective())
                .isEqualTo(sluggish);
        assertThat(experiment(scheduled, "model.max_acceleration_mps2=0.1", "plant.max_acceleration_mps2=1")
                        .run()
                        .controlled()
                        .objective())
                .isEqualTo(usual);
    }

    @Test
    void modelsAreSharedAndWhatHasStateIsNot() {
        Assembly parts = experiment(MINIMAL).parts();
        for (Class<?> shared : List.of(TrafficModel.class, EmissionModel.class, CostFunction.class)) {
            assertThat((Object) parts.get(shared)).isSameAs(parts.get(shared));
        }
        for (Class<?> own : List.of(Plant.class, Controller.class, Solver.class, Forecaster.class)) {
            assertThat((Object) parts.get(own)).isNotSameAs(parts.get(own));
        }
    }

    @Test
    void theProfileBecomesTheNominalDemand() {
        assertThat(experiment(MINIMAL, "control.forecast.profile=none")
                        .parts()
                        .get(NominalDemand.class)
                        .isKnown())
                .isFalse();
        assertThat(experiment(MINIMAL)
                        .parts()
                        .get(NominalDemand.class)
                        .profiles()
                        .get(0)
                        .vehicles())
                .isCloseTo(28_787.17, within(1e-6));
        assertThat(experiment(MINIMAL, "control.forecast.profile.points=[[0, 10], [2, 10]]")
                        .parts()
                        .get(NominalDemand.class)
                        .profiles()
                        .get(0)
                        .vehicles())
                .isEqualTo(20);
    }

    @Test
    void followsAnchorsAliasesAndMerges() {
        String aliased = """
                road: {length_km: 10, free_speed_kmh: &top 120, wave_speed_kmh: 24, capacity_vph: 8.4e3}
                demand: {points: [[0, 5571.84], [2, 9000], [4, 5215.33]]}
                model: &model {name: ba-lwr, max_acceleration_mps2: 2}
                plant: {max_acceleration_mps2: 3, <<: *model}
                control: {max_limit_kmh: *top}
                """;
        assertThat(experiment(aliased).resolvedYaml())
                .isEqualTo(experiment(MINIMAL, "model.max_acceleration_mps2=2", "plant.max_acceleration_mps2=3")
                        .resolvedYaml());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32BE", "windows-1252"})
    void readsEncodingsWithAndWithoutAMark(String name) throws IOException {
        for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            Path file = Files.writeString(
                    folder.resolve("s.yaml"), mark + MINIMAL + "name: Køge\r\n", Charset.forName(name));
            assertThat(Experiment.of(Scenario.load(file), CATALOGUE).name()).isEqualTo("Køge");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format=2 | format: is 2, but must be 1
            road.length_km=-1 | road.length_km: is -1, but must be a number from 0.01 to 1000.
            road.length_km=.nan | road.length_km: is '.nan'
            road.length_km=null | road.length_km: is missing
            road.length_km="4" | In quotes it is text.
            road=5 | road: is 5, but must be a block
            model=7 | model: is 7, but must be a name or a block
            model.name=balwr | Did you mean 'ba-lwr'?
            model.max_acceleration_mps2=0 | model.max_acceleration_mps2: is 0
            model.max_acceleration=1 | Did you mean 'max_acceleration_mps2'?
            emission_weight=1 | It belongs at objective.emission_weight.
            control.solver=direkt | control.solver.name: unknown name 'direkt'. Did you mean 'direct'?
            control.name=schedule | control.schedule: is missing
            control.max_limit_kmh=130 | must be at most road.free_speed_kmh (120)
            control.min_limit_kmh=125 | must be at most control.max_limit_kmh (120)
            control={step_s: 1, horizon_h: 10} | control.horizon_h: is 10, but must be at most 5.55
            objective.pollutants={CO: 0} | not all 0
            noise={seed: } | noise.seed: has no value
            demand.points=[[1, 5], [0, 5]] | demand.points: point 2 is [0, 5], but times must not decrease
            demand.points=[[0, 5], [1, -5]] | point 2 is [1, -5], but its flow must be from 0
            demand.points=[[0, 900000], [24, 900000]] | demand: takes at least 2571 h
            demand.from=2017-03-07 | demand.from: applies only to demand from 'file'
            demand.file=absent.csv | absent.csv does not exist
            demand=null | demand.points: is missing
            noise={seed: 1, seed: 2} | the key 'seed' is given twice
            name=[unclosed | --set name, line 1
            name=&a [*a] | names no anchor
            name | must be KEY=VALUE
            a..b=1 | names joined by dots
            """)
    void namesEachProblemOnce(String assignment, String message) {
        assertThatThrownBy(() -> experiment(MINIMAL, assignment))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.problems()).singleElement().asString().contains(message));
    }

    @Test
    void refusesTooManyRows() {
        assertThatThrownBy(() -> experiment(MINIMAL, "demand.points=[[0, 1], [500, 1]]", "output.interval_s=1"))
                .hasMessageContaining("output.interval_s: is 1, but must be at least 2");
    }

    @Test
    void refusesYamlPastTheLimits() throws IOException {
        Path large = Files.writeString(folder.resolve("large.yaml"), "# filler\n".repeat(300_000));
        assertThatThrownBy(() -> Scenario.load(large)).hasMessageContaining("limit of 2 MB");
        assertThatThrownBy(() -> Scenario.parse("a: " + "[".repeat(100_000))).hasMessageContaining("20 levels");
        assertThatThrownBy(() -> Scenario.parse("a: &a 1\nb: [" + "*a, ".repeat(101) + "]"))
                .hasMessageContaining("100 aliases");
        String multiplying = IntStream.range(1, 10)
                .mapToObj(i -> "k" + i + ": &k" + i + " [" + ("*k" + (i - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "k0: &k0 1\n", ""));
        assertThatThrownBy(() -> Scenario.parse(multiplying)).hasMessageContaining("once aliases are written out");
        assertThatThrownBy(() -> Scenario.parse(MINIMAL + "---\n" + MINIMAL)).hasMessageContaining("second document");
    }
}
