package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecovsl.experiments.SmallRoads.INCIDENT;
import static org.ecovsl.experiments.SmallRoads.corridor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.api.doubt.StretchBelief;
import org.ecovsl.api.doubt.Uncertain;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Html;
import org.ecovsl.report.internal.Series;
import org.ecovsl.results.internal.BeliefHistory;
import org.ecovsl.results.internal.BeliefHistory.Moment;
import org.ecovsl.results.internal.Reports;
import org.ecovsl.results.internal.RunPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run records and shows of the belief. How good the belief is, is the learner's matter. */
class BeliefReportTest {
    private static final Scenario DOUBTED = corridor("road.capacity_sd=0.1");

    private static RunResult run(Scenario scenario) {
        return Experiment.of(scenario, Gate.catalogue()).run();
    }

    private static BeliefHistory history(RunResult result) {
        return result.run().belief().orElseThrow();
    }

    private static List<Chart> charts(RunResult result) {
        return Reports.exhibits(RunPage.of(result.run())).stream()
                .filter(exhibit -> exhibit instanceof Chart && exhibit.id().startsWith("belief"))
                .map(Chart.class::cast)
                .toList();
    }

    private static List<String> beliefFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.startsWith("belief"))
                    .toList();
        }
    }

    @Test
    void theTruthFollowsThePlant() {
        RunResult result = run(SmallRoads.with(
                DOUBTED,
                "plant.road={capacity_vph: 5700, free_speed_kmh: 110, non_compliance: 0.1}; plant.capacity_share=[[0.305, 0.9]];"
                        + " corridor.incidents=[" + INCIDENT
                        + ", announced: false}, {at_km: 1, from_h: 0, to_h: 0.02, capacity_share: 0.5}]"));
        for (Moment moment : history(result).moments()) {
            BeliefHistory.Stretch drop = moment.stretches().get(2);
            assertThat(drop.capacityVph().truth().orElseThrow())
                    .isCloseTo(moment.timeH() < 0.305 ? 3800 : 3420, within(1e-9));
            assertThat(drop.capacityVph().value())
                    .isBetween(drop.capacityVph().low(), drop.capacityVph().high());
            assertThat(drop.freeSpeedKmh().truth()).hasValue(110);
            assertThat(moment.nonCompliance().truth()).hasValue(0.1);
            assertThat(moment.stretches().get(0).unannouncedShare())
                    .isEqualTo(moment.timeH() >= 0.1 && moment.timeH() < 0.25 ? 0.3 : 1);
        }
        assertThat(history(result).unannounced()).containsExactly(new BeliefHistory.Incident(2.5, 0.1, 0.25, 0.3));
        assertThat(history(result).noticed()).anyMatch(incident -> incident.atKm() == 2.5);
        assertThat(charts(result))
                .extracting(Chart::title)
                .startsWith("Capacity at km 0", "Capacity at km 3", "Capacity at km 3.5");
        assertThat(charts(result))
                .extracting(Chart::id)
                .endsWith("belief_free_speed", "belief_compliance", "belief_incidents");
        String sentence =
                "The plant's road differs from the model's: capacity 5700 veh/h, not 6000; free speed 110 km/h, not 120;"
                        + " non-compliance 0.1, not 0; 1 unannounced incident; 90% of its capacity at times, first at 0.305 h.";
        assertThat(result.toTable()).contains(sentence);
        assertThat(RunPage.of(result.run()).lead()).endsWith(sentence);
    }

    @Test
    void recordingLeavesTheRunAsItIs() {
        Scenario scenario =
                SmallRoads.with(DOUBTED, "control=feedback; detectors.relative_sd=0.05; noise.capacity_sd=0.05");
        assertThat(run(scenario).controlled()).isEqualTo(Bundled.run(scenario));
    }

    @Test
    void chartsWithNothingToShowAreLeftOut() {
        RunResult result = run(SmallRoads.SIGN.with("road.capacity_sd=0.1"));
        assertThat(charts(result)).extracting(Chart::id).containsExactly("belief_capacity_1");
        assertThat(result.toTable()).doesNotContain("differs");
        assertThat(charts(run(DOUBTED.with("corridor.signs=[]"))))
                .extracting(Chart::id)
                .doesNotContain("belief_compliance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"corridor=null; plant=gate-simulator", "plant={name: metanet, critical_density_vpkl: 30}"})
    void aCapacityOfThePlantsOwnMakingHasNoTruth(String assignments) {
        RunResult result = run(SmallRoads.with(DOUBTED, assignments));
        assertThat(charts(result).get(0).series())
                .extracting(Series::name)
                .containsExactly("5 to 95% range", "Believed");
        assertThat(result.toJson()).contains("\"true_capacity_vph\": null");
        assertThat(Html.of(RunPage.of(result.run())))
                .contains("no true one is shown")
                .doesNotContain("True capacity");
    }

    @Test
    void ofManyBottlenecksThoseThatStrayAreCharted() {
        String ramps = IntStream.range(1, 15)
                .mapToObj(km -> "{at_km: " + km + ", demand: [[0, 10], [0.1, 10]]}")
                .collect(Collectors.joining(", ", "[", "]"));
        RunResult result = run(SmallRoads.with(
                DOUBTED,
                "road.length_km=15; demand.points=[[0, 1000], [0.1, 1000]];" + " corridor={cell_km: 1, on_ramps: "
                        + ramps + "}; plant.corridor.sections=[{from_km: 14, to_km: 15, lanes: 2}]"));
        assertThat(charts(result))
                .extracting(Chart::title)
                .filteredOn(title -> title.startsWith("Capacity at"))
                .hasSize(12)
                .endsWith("Capacity at km 14");
        assertThat(Html.of(RunPage.of(result.run()))).contains("Of 15 bottlenecks");
    }

    @Test
    void aLongRunKeepsEvenlySpacedMomentsAndTheLast() {
        Experiment experiment = Experiment.of(SmallRoads.SIGN.with("road.capacity_sd=0.1"));
        Freeway road = experiment.resolution().traffic().stated().orElseThrow();
        StretchBelief whole = new StretchBelief(0, 1, true, 8000, probability -> 8000, new Uncertain(120, 1));
        BeliefLog log = new BeliefLog(experiment.resolution(), Optional::empty);
        Measurement measurement = new Measurement(Layout.SINGLE_SIGN);
        for (int hour = 0; hour < 10_000; hour++) {
            List<Corridor.Incident> noticed = hour == 5 ? List.of(new Corridor.Incident(0, 4, 9, 0.5)) : List.of();
            measurement.setTimeH(hour);
            measurement.setBelief(Optional.of(new RoadBelief(
                    road, experiment.parts().get(ModelFactory.class), List.of(whole), new Uncertain(0, 0), noticed)));
            log.estimate(measurement);
        }
        BeliefHistory history = log.history().orElseThrow();
        assertThat(history.moments().stream().map(Moment::timeH))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 1250)
                        .mapToObj(i -> Math.min(9999, 8.0 * i))
                        .toList());
        assertThat(history.noticed()).containsExactly(new BeliefHistory.Incident(0.5, 5, 6, 0.5));
    }

    @Test
    void filesComeAndGoWithTheDoubt(@TempDir Path folder) throws IOException {
        RunResult result = run(DOUBTED);
        result.writeTo(folder, true);
        assertThat(beliefFiles(folder)).contains("belief_capacity_3.csv", "belief_final.tex");
        List<String> rows = Files.readAllLines(folder.resolve("belief.csv"));
        assertThat(rows).hasSize(1 + 3 * history(result).moments().size());
        assertThat(rows.get(0))
                .startsWith(
                        "t_h,from_km,to_km,bottleneck,capacity_vph,capacity_p05_vph,capacity_p95_vph,true_capacity_vph,");
        String lastVph = rows.get(rows.size() - 1).split(",", -1)[4];
        assertThat(Files.readString(folder.resolve("summary.json"))).contains("\"capacity_vph\": " + lastVph);

        result.writeTo(folder);
        assertThat(beliefFiles(folder)).containsExactly("belief.csv");
        RunResult plain = run(SmallRoads.CORRIDOR);
        plain.writeTo(folder);
        assertThat(beliefFiles(folder)).isEmpty();
        assertThat(plain.toJson() + Files.readString(folder.resolve("report.html")))
                .doesNotContain("belief", "road differs");
    }

    @Test
    void aUsersOwnFileStopsOnlyARunThatWouldReplaceIt(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(folder.resolve("belief.csv"), "mine");
        RunResult.checkFolder(folder, SmallRoads.CORRIDOR, true);
        run(SmallRoads.CORRIDOR).writeTo(folder);
        assertThatThrownBy(() -> RunResult.checkFolder(folder, DOUBTED, false)).hasMessageContaining("belief.csv");
        assertThatThrownBy(() -> run(DOUBTED).writeTo(folder)).hasMessageContaining("belief.csv");
        assertThat(own).hasContent("mine");
    }
}
