package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ecovsl.experiments.SmallRoads.corridor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.ForwardingPlant;
import org.ecovsl.control.Noise;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.Sample;
import org.ecovsl.results.internal.DetectorCsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The daily draw of a plant's capacity, and rain. */
class CapacityChangesTest {
    private static final double[] OPEN = {120};

    /** Counts the vehicle-km in one section. */
    private static final class Odometer implements TrafficSink {
        private final int watched;
        private double vehicleKm;

        Odometer(int watched) {
            this.watched = watched;
        }

        @Override
        public void queued(int origin, double vehicleHours) {
            assertThat(vehicleHours).isNotNegative();
        }

        @Override
        public void entered(int origin, double vehicles) {
            assertThat(vehicles).isNotNegative();
        }

        @Override
        public void drove(int section, double vehicleHours, double speedKmh) {
            assertThat(Math.min(vehicleHours, speedKmh)).isNotNegative();
            vehicleKm += section == watched ? vehicleHours * speedKmh : 0;
        }
    }

    /** The share of 8400 veh/h that an empty road has after each of some steps. */
    private static double[] shares(Plant plant, long seed, double stepH, int steps) {
        plant.seed(seed);
        plant.start(OPEN);
        double[] shares = new double[steps];
        for (int step = 0; step < steps; step++) {
            plant.advance(OPEN, new double[1], stepH, new Odometer(0));
            shares[step] = plant.truth().orElseThrow().road().road().capacityVph() / 8400;
        }
        return shares;
    }

    private static Plant plant(String assignments) {
        return Experiment.of(SmallRoads.with(SmallRoads.of("lwr"), assignments))
                .parts()
                .get(Plant.class);
    }

    /** Each bound is four standard errors. */
    @Test
    void drawsHaveTheStatedMeanAndDeviationOverRunsAndOverDays() {
        int count = 4000;
        Plant plant = plant("noise.capacity_sd=0.1");
        double[] runs = IntStream.range(0, count)
                .mapToDouble(seed -> shares(plant, seed, 1, 1)[0])
                .toArray();
        for (double[] draws : List.of(runs, shares(plant, 1, 24, count))) {
            DescriptiveStatistics statistics = new DescriptiveStatistics(draws);
            assertThat(statistics.getMean()).isCloseTo(1, within(0.4 / Math.sqrt(count)));
            assertThat(statistics.getStandardDeviation()).isCloseTo(0.1, within(0.4 / Math.sqrt(2.0 * count)));
            assertThat(new PearsonsCorrelation()
                            .correlation(Arrays.copyOf(draws, count - 1), Arrays.copyOfRange(draws, 1, count)))
                    .isCloseTo(0, within(4 / Math.sqrt(count)));
        }
    }

    @Test
    void aDrawHoldsForADayAndRainMultipliesIt() {
        double[] dry = shares(plant("noise.capacity_sd=0.1"), 7, 1, 48);
        assertThat(Arrays.copyOf(dry, 24)).containsOnly(dry[0]);
        assertThat(Arrays.copyOfRange(dry, 24, 48)).containsOnly(dry[24]).doesNotContain(dry[0]);
        double[] wet = shares(plant("noise.capacity_sd=0.1; plant.capacity_share=[[20, 0.8], [30, 1]]"), 7, 1, 48);
        for (int hour = 0; hour < 48; hour++) {
            assertThat(wet[hour] / dry[hour]).isCloseTo(hour >= 20 && hour < 30 ? 0.8 : 1, within(1e-12));
        }
    }

    @Test
    void drawsDifferByRunAndSeedAndRepeat() {
        Experiment experiment = Experiment.of(corridor("noise.capacity_sd=0.1"));
        try (Runner runner = experiment.newBaselineRunner()) {
            Outcome first = runner.run(experiment.noise(), 0);
            assertThat(runner.run(experiment.noise(), 1).totalTimeVehH()).isNotEqualTo(first.totalTimeVehH());
            assertThat(runner.run(new Noise(0, 0, 2), 0).totalTimeVehH()).isNotEqualTo(first.totalTimeVehH());
            assertThat(runner.run(experiment.noise(), 0)).isEqualTo(first);
        }
        RunResult both = experiment.run();
        assertThat(both.controlled().totalTimeVehH()).isEqualTo(both.baseline().totalTimeVehH());
    }

    /** Traffic is so light that no capacity holds it, so any difference would come from the noise. */
    @Test
    void drawsLeaveTheNoiseOnDemandAndDetectorsAsItIs() {
        Scenario light = corridor("model=lwr-cells; demand.points=[[0, 1000], [0.5, 1000]]; corridor.signs=[];"
                + " noise.relative_sd=0.2; detectors.relative_sd=0.05");
        RunResult fixed = Experiment.of(light).run();
        RunResult drawn = Experiment.of(light.with("noise.capacity_sd=0.1")).run();
        assertThat(drawn.samples().stream().map(Sample::demandVph))
                .containsExactlyElementsOf(
                        fixed.samples().stream().map(Sample::demandVph).toList());
        assertThat(DetectorCsv.of(drawn.run().readings()))
                .isPresent()
                .isEqualTo(DetectorCsv.of(fixed.run().readings()));
    }

    /** The second rain falls on a jam, and leaves it denser than the road's new jam density. */
    @ParameterizedTest
    @ValueSource(strings = {"lwr", "ba-lwr", "lwr-cells", "ba-lwr-cells", "metanet"})
    void rainConservesVehicles(String model) {
        double dryVehH = Experiment.of(SmallRoads.of(model)).runBaseline().totalTimeVehH();
        for (String rain : List.of("[[0.1, 0.8], [0.3, 1]]", "[[0.05, 0.6], [0.3, 0.1], [0.4, 2], [0.45, 1]]")) {
            Experiment experiment = Experiment.of(SmallRoads.of(model).with("plant.capacity_share=" + rain));
            Plant plant = experiment.parts().get(Plant.class);
            int last = plant.layout().sections() - 1;
            Odometer exit = new Odometer(last);
            Plant watched = new ForwardingPlant(plant) {
                @Override
                public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
                    super.advance(control, demandVph, stepH, exit);
                }
            };
            Outcome outcome = experiment.runBaseline();
            experiment
                    .closedLoop(watched, experiment.controller(), report -> {})
                    .run(experiment.noise(), 0);
            double arrivedVeh = experiment.resolution().traffic().demand().orElseThrow().stream()
                    .mapToDouble(DemandProfile::vehicles)
                    .sum();
            assertThat(exit.vehicleKm / experiment.parts().grid().lengthsKm().get(last))
                    .isCloseTo(arrivedVeh, within(1e-3));
            assertThat(outcome.vehicles()).isCloseTo(arrivedVeh, within(1e-6));
            assertThat(outcome.totalTimeVehH()).isGreaterThan(dryVehH);
        }
    }
}
