package org.ecovsl.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ecovsl.control.Loops.SECOND;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClosedLoopTest {
    private static final Noise NOISE = new Noise(0.02, 0.8, 5);

    /** Ramps up and down for ever, as a function of time alone. */
    private static Controller weaving(double stepH) {
        return (measurement, command) -> {
            command.ramp(
                    0,
                    85 + 35 * Math.sin(9 * measurement.timeH()),
                    85 + 35 * Math.sin(9 * (measurement.timeH() + stepH)));
            command.setDurationH(stepH);
        };
    }

    @Property(seed = "1", tries = 60)
    void samplesAddUpAndDoNotChangeTheRun(
            @ForAll long seed, @ForAll Objective.SpeedBasis basis, @ForAll boolean countQueue) {
        Random random = new Random(seed);
        DemandProfile demand = DemandProfile.held(
                random.nextDouble(0.02, 0.1),
                random.doubles(8, -3000, 12_000)
                        .map(flow -> Math.max(flow, 0) + 1e-3)
                        .toArray());
        Objective objective = new Objective(random.nextDouble(), 0.3, Map.of("CO", 2.0, "NOx", 1.0), basis, countQueue);
        double intervalH = SECOND * (random.nextBoolean() ? 10 : random.nextDouble(0.3, 100));
        ClosedLoop loop = Loops.loop(Loops.BA_LWR, weaving(SECOND * random.nextDouble(0.5, 90)), objective, demand);
        assertThat(loop.run(Noise.NONE, 0).vehicles()).isCloseTo(demand.vehicles(), withinPercentage(1e-8));

        Outcome plain = loop.run(NOISE, 1);
        List<Sample> samples = new ArrayList<>();
        Outcome recorded = loop.run(NOISE, 1, intervalH, samples::add);
        assertThat(loop.run(NOISE, 1)).isEqualTo(plain);
        assertThat(recorded.travelTimeMin()).isCloseTo(plain.travelTimeMin(), withinPercentage(1e-8));
        assertThat(recorded).isEqualTo(plain);
        assertThat(samples).hasSize((int) Math.ceil(plain.durationH() / intervalH - 1e-9));
        assertThat(samples.stream().mapToDouble(s -> s.demandVph() * intervalH).sum())
                .isCloseTo(plain.vehicles(), withinPercentage(1e-8));
        assertThat(samples.stream().mapToDouble(s -> s.flowVph() * intervalH).sum())
                .isCloseTo(plain.vehicles(), withinPercentage(1e-8));
        // The samples' waits come from the cumulative counts, and the outcome's from the area under the queue.
        assertThat(samples.stream()
                                .mapToDouble(s -> s.flowVph() * intervalH * s.cost())
                                .sum()
                        / plain.vehicles())
                .isCloseTo(recorded.objective(), withinPercentage(1e-7));
    }

    @Test
    void waitsAreFirstInFirstOut() {
        List<Sample> samples = new ArrayList<>();
        Loops.loop(Loops.none(), Loops.steady(0.5, 16_800)).run(Noise.NONE, 0, 0.1, samples::add);
        // At twice the capacity, a vehicle that leaves at t arrived at t / 2.
        assertThat(samples).hasSizeGreaterThanOrEqualTo(10);
        for (Sample sample : samples.subList(0, 10)) {
            assertThat(sample.travelTimeMin()).isCloseTo(5 + 30 * (sample.timeH() + 0.05), within(1e-7));
            assertThat(sample.queueVeh()).isCloseTo(8400 * Math.min(sample.timeH(), 1 - sample.timeH()), within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(Objective.SpeedBasis.class)
    void gramsCountTheQueueAndTheCostDoesOnRequest(Objective.SpeedBasis basis) {
        Map<String, Double> co2 = Map.of("CO2", 1.0);
        DemandProfile demand = Loops.steady(0.5, 16_800);
        Outcome without = Loops.loop(Loops.LWR, Loops.none(), new Objective(1, 1, co2, basis, false), demand)
                .run(Noise.NONE, 0);
        Outcome with = Loops.loop(Loops.LWR, Loops.none(), new Objective(1, 1, co2, basis, true), demand)
                .run(Noise.NONE, 0);
        // 8400 vehicles wait a quarter of an hour on average.
        double queueGrams = 8400 * 0.25 * 10 * Loops.COPERT.gramsPerKm(3, 10);
        assertThat(without.emissionsG().get("CO2"))
                .isCloseTo(84_000 * Loops.COPERT.gramsPerKm(3, 120) + queueGrams, withinPercentage(1e-8));
        assertThat(with.emissionsG()).isEqualTo(without.emissionsG());
        assertThat(with.objective() - without.objective()).isCloseTo(queueGrams / 84_000, withinPercentage(1e-7));
    }

    @Test
    void theControllerIsToldWhatHappened() {
        List<List<Double>> seen = new ArrayList<>();
        List<Sample> samples = new ArrayList<>();
        Controller controller = (measurement, command) -> {
            seen.add(List.of(measurement.timeH(), measurement.control(0), measurement.demandVph(0)));
            command.ramp(0, 60, 70);
            command.setDurationH(1);
        };
        Loops.loop(controller, Loops.DEMAND).run(Noise.NONE, 0, 0.5, samples::add);
        assertThat(seen.get(0)).containsExactly(0.0, 120.0, Double.NaN);
        assertThat(seen.get(1)).startsWith(1.0, 70.0);
        assertThat(seen.get(1).get(2)).isCloseTo(Loops.DEMAND.meanVph(0, 1), within(1e-6));
        assertThat(samples.get(0).signSpeedKmh()).isEqualTo(60);
        assertThat(samples.get(1).limitKmh()).isEqualTo(65);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.7, 0.02, 0.1", "0.3, 60, 0.02, 0.25", "10, 60, 0, 10", "10, 60, 0.02, 10"})
    void ticksKeepToThePlantsStepWithoutSlivers(double maxStepS, double commandS, double noise, double shortestS) {
        TwoRoads model = new TwoRoads(maxStepS * SECOND, new ArrayList<>());
        Controller controller = new NoControl(new ControlSetup(40, 120, commandS * SECOND, 1), model.layout());
        Outcome outcome = Loops.loop(model, controller, Objective.paper(0), Loops.steady(3, 100), Loops.steady(1, 100))
                .run(new Noise(noise, 0, 1), 0, 10 * SECOND, sample -> {});
        assertThat(Collections.min(model.stepsH()) / SECOND).isCloseTo(shortestS, within(1e-6));
        assertThat(Collections.max(model.stepsH()) / SECOND).isLessThanOrEqualTo(maxStepS + 1e-12);
        assertThat(outcome.durationH()).isCloseTo(3, within(1e-9));
    }

    @Test
    void severalOriginsAndSectionsAddUp() {
        TwoRoads model = new TwoRoads(SECOND, new ArrayList<>());
        DemandProfile second = Loops.steady(1, 9000);
        Objective objective = Objective.paper(0.5).withSpeedBasis(Objective.SpeedBasis.JOURNEY);
        Outcome both = Loops.loop(model, new NoControl(Loops.SETUP, model.layout()), objective, Loops.DEMAND, second)
                .run(Noise.NONE, 0);
        Outcome a = Loops.loop(Loops.LWR, Loops.none(), objective, Loops.DEMAND).run(Noise.NONE, 0);
        Outcome b = Loops.loop(Loops.LWR, Loops.none(), objective, second).run(Noise.NONE, 0);
        assertThat(both.objective() * both.vehicles())
                .isCloseTo(a.objective() * a.vehicles() + b.objective() * b.vehicles(), withinPercentage(1e-8));
    }

    @Test
    void zeroDemandGivesZerosAndProbeSamples() {
        List<Sample> samples = new ArrayList<>();
        Outcome outcome = Loops.loop(Loops.schedule(0, 60), Loops.steady(1, 0)).run(NOISE, 0, 0.25, samples::add);
        assertThat(List.of(outcome.vehicles(), outcome.travelTimeMin(), outcome.objective()))
                .containsOnly(0.0);
        assertThat(outcome.warnings()).singleElement().asString().contains("No vehicles");
        assertThat(samples)
                .hasSize(4)
                .allSatisfy(sample -> assertThat(sample.travelTimeMin()).isCloseTo(10, within(1e-12)));
    }

    @Test
    void hugeDemandDrainsAndHeldSpeedsAreReported() {
        Objective journey = Objective.paper(1).withSpeedBasis(Objective.SpeedBasis.JOURNEY);
        Outcome outcome = Loops.loop(Loops.BA_LWR, Loops.none(), journey, Loops.steady(1, 840_000))
                .run(Noise.NONE, 0);
        assertThat(outcome.durationH()).isCloseTo(100, within(2 * SECOND));
        assertThat(outcome.travelTimeMin()).isCloseTo(5 + 30 * 99, withinPercentage(1e-6));
        assertThat(outcome.warnings()).singleElement().asString().startsWith("99.1% of vehicle-km had a journey speed");
        assertThat(Loops.loop(Loops.schedule(0.75, 5), Loops.steady(1, 100))
                        .run(Noise.NONE, 0)
                        .warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("A sign showed 5 km/h"),
                        warning -> assertThat(warning).startsWith("25% of vehicle-km had a running speed"));
    }

    @Test
    void aRunThatNeverDrainsIsGivenUp() {
        assertThatThrownBy(() -> Loops.loop(Loops.none(), Loops.steady(1, 1e12)).run(Noise.NONE, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("will not have emptied 1000 h after demand ended: at 4 h");
        assertThatThrownBy(() -> Loops.loop(Loops.none(), Loops.steady(1e9, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("within 20000 h");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, 1, limit of NaN",
        "0, 1, limit of 0",
        "Infinity, 1, limit of Inf",
        "90, 0, duration of 0",
        "90, NaN, duration of NaN"
    })
    void anImpossibleCommandIsNamed(double limitKmh, double durationH, String message) {
        Controller controller = (measurement, command) -> {
            command.hold(0, limitKmh);
            command.setDurationH(durationH);
        };
        assertThatThrownBy(() -> Loops.loop(controller, Loops.DEMAND).run(Noise.NONE, 0))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @EnumSource(Objective.SpeedBasis.class)
    void aRunAllocatesNothingPerTickOrDecision(Objective.SpeedBasis basis) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        ClosedLoop loop =
                Loops.loop(Loops.BA_LWR, weaving(SECOND), Objective.paper(0.5).withSpeedBasis(basis), Loops.DEMAND);
        loop.run(NOISE, 0);
        long before = threads.getCurrentThreadAllocatedBytes();
        loop.run(NOISE, 0);
        // Less than a byte for each of the run's ticks, which are also its decisions.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(14_400);
    }

    /** Two separate LWR roads under one sign, which notes its steps. */
    private record TwoRoads(double maxStepH, List<Double> stepsH) implements TrafficModel {
        @Override
        public Layout layout() {
            return new Layout(2, 2, 1, 1);
        }

        @Override
        public double[] initialState(double[] control) {
            return new double[2];
        }

        @Override
        public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
            stepsH.add(stepH);
            for (int road = 0; road < 2; road++) {
                double[] queue = {state[road]};
                Loops.LWR.step(queue, control, new double[] {demandVph[road]}, stepH, new Shifted(sink, road));
                state[road] = queue[0];
            }
        }
    }

    private record Shifted(TrafficSink sink, int index) implements TrafficSink {
        @Override
        public void queued(int origin, double vehicleHours) {
            sink.queued(index, vehicleHours);
        }

        @Override
        public void entered(int origin, double vehicles) {
            sink.entered(index, vehicles);
        }

        @Override
        public void drove(int section, double vehicleHours, double speedKmh) {
            sink.drove(index, vehicleHours, speedKmh);
        }
    }
}
