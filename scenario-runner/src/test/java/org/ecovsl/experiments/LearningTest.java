package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.api.doubt.StretchBelief;
import org.ecovsl.api.doubt.Uncertain;
import org.ecovsl.control.Episode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is believed of a road, against what the plant was given. The controls are fixed, so no solver has a part. */
class LearningTest {
    private static final Catalogue CATALOGUE = Gate.catalogue();

    /** The belief at the first decision from a time on, under a limit on every sign. */
    private static RoadBelief beliefAt(double timeH, double limitKmh, Scenario road, String assignments) {
        Experiment experiment =
                Experiment.of(SmallRoads.with(road.with("road.capacity_sd=0.05"), assignments), CATALOGUE);
        try (Episode episode = experiment.newEpisode()) {
            episode.reset(1);
            while (episode.timeH() < timeH - 1e-9) {
                episode.step(limitKmh);
            }
            return episode.observe().belief().orElseThrow();
        }
    }

    private static StretchBelief last(RoadBelief belief) {
        return belief.stretches().get(belief.stretches().size() - 1);
    }

    @ParameterizedTest
    @CsvSource({"ba-lwr, 1e-6", "lwr, 1e-6", "gate, 0.5"})
    void aQueueAtASignShowsTheCapacity(String model, double percent) {
        RoadBelief belief = beliefAt(0.35, 100, SmallRoads.SIGN, "model=" + model + "; plant.road.capacity_vph=7900");
        assertThat(last(belief).capacityVph()).isCloseTo(7900, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({"model=ba-lwr-cells, 1", "model=lwr-cells, 1", "detectors.relative_sd=0.05, 4"})
    void aQueueOnACorridorShowsTheCapacityWhateverTheDrop(String assignment, double percent) {
        RoadBelief belief = beliefAt(0.4, 120, SmallRoads.CORRIDOR, assignment + "; plant.road.capacity_vph=5550");
        assertThat(last(belief).isBottleneck()).isTrue();
        assertThat(last(belief).capacityVph()).isCloseTo(3700, withinPercentage(percent));
        assertThat(belief.noticedIncidents()).isEmpty();
    }

    @Test
    void flowWithoutAQueueIsOnlyALowerBound() {
        StretchBelief drop = last(beliefAt(
                0.4, 120, SmallRoads.CORRIDOR, "demand.points=[[0, 3800], [1, 3800]]; plant.road.capacity_vph=7000"));
        assertThat(drop.quantileVph().applyAsDouble(0.01)).isCloseTo(4100, withinPercentage(1.5));
        assertThat(drop.quantileVph().applyAsDouble(0.95)).isGreaterThan(4450);
    }

    @Test
    void fallingDemandIsNotTakenForALowCapacity() {
        RoadBelief belief = beliefAt(
                0.3, 120, SmallRoads.CORRIDOR, "demand.points=[[0, 3600], [0.1, 3600], [0.3, 1500], [1, 1500]]");
        assertThat(belief.stretches().get(0).capacityVph()).isCloseTo(6000, withinPercentage(0.5));
    }

    @Test
    void theBeliefFollowsRainAndItsEnd() {
        String rain = "demand.points=[[0, 4200], [1, 4200]]; plant.capacity_share=[[0.3, 0.85], [0.6, 1]]";
        assertThat(last(beliefAt(0.55, 120, SmallRoads.CORRIDOR, rain)).capacityVph())
                .isCloseTo(3400, withinPercentage(2));
        assertThat(last(beliefAt(0.9, 120, SmallRoads.CORRIDOR, rain)).capacityVph())
                .isCloseTo(4000, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ba-lwr", "ba-lwr-cells", "lwr-cells"})
    void theFreeSpeedAndTheComplianceAreLearnt(String model) {
        String light = "demand.points=[[0, 2500], [1, 2500]]; ";
        assertThat(beliefAt(0.3, 120, SmallRoads.of(model), light + "plant.road.free_speed_kmh=104")
                        .stretches()
                        .get(0)
                        .freeSpeedKmh()
                        .value())
                .isCloseTo(104, within(0.5));
        Uncertain nonCompliance = beliefAt(0.3, 70, SmallRoads.of(model), light + "plant.road.non_compliance=0.15")
                .nonCompliance();
        assertThat(nonCompliance.value()).isCloseTo(0.15, within(0.005));
        assertThat(nonCompliance.sd()).isLessThan(0.02);
    }

    @Test
    void aQueueUnderASignIsNotTakenForSlowDrivers() {
        RoadBelief belief = beliefAt(0.5, 40, SmallRoads.CORRIDOR, "plant.road.capacity_vph=5400");
        assertThat(belief.nonCompliance().value()).isCloseTo(0, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"model=ba-lwr-cells", "model=lwr-cells", "detectors.relative_sd=0.05"})
    void anUnannouncedIncidentIsNoticedAndThenForgotten(String assignment) {
        String incident = assignment + "; demand.points=[[0, 3000], [1, 3000]]; corridor.incidents=["
                + SmallRoads.INCIDENT + ", announced: false}]";
        assertThat(beliefAt(0.1, 120, SmallRoads.CORRIDOR, incident).noticedIncidents())
                .isEmpty();
        assertThat(beliefAt(0.2, 120, SmallRoads.CORRIDOR, incident).noticedIncidents())
                .singleElement()
                .satisfies(noticed -> {
                    assertThat(noticed.cell()).isEqualTo(4);
                    assertThat(noticed.capacityShare()).isCloseTo(0.3, within(0.05));
                });
        assertThat(beliefAt(0.6, 120, SmallRoads.CORRIDOR, incident).noticedIncidents())
                .isEmpty();
    }

    @Test
    void anAnnouncedIncidentIsNoNews() {
        RoadBelief belief =
                beliefAt(0.2, 120, SmallRoads.CORRIDOR, "corridor.incidents=[" + SmallRoads.INCIDENT + "}]");
        assertThat(belief.noticedIncidents()).isEmpty();
        assertThat(belief.stretches().get(0).capacityVph()).isCloseTo(6000, withinPercentage(3));
    }

    @Test
    void aMetanetWithItsOwnCriticalDensityFollowsRain() {
        Scenario metanet = SmallRoads.corridor("model={name: metanet, critical_density_vpkl: 30}");
        assertThat(Experiment.of(metanet.with("plant.capacity_share=[[0, 0.8]]"), CATALOGUE)
                        .runBaseline()
                        .travelTimeMin())
                .isCloseTo(
                        Experiment.of(metanet.with("model.critical_density_vpkl=24"), CATALOGUE)
                                .runBaseline()
                                .travelTimeMin(),
                        withinPercentage(1e-6));
    }
}
