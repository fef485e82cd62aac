package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.lwr.LwrModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaLwrModelTest {
    private static final Road ROAD = new Road(10, 120, 24, 8400);
    private static final BaLwrModel MODEL = new BaLwrModel(ROAD, Settings.DEFAULTS);
    private static final double SECOND = 1.0 / 3600;

    private static Road road(Random random) {
        return new Road(
                0.05 * Math.pow(400, random.nextDouble()),
                random.nextDouble(70, 140),
                random.nextDouble(12, 30),
                random.nextDouble(1500, 10_000));
    }

    /** The model's equations, integrated in tiny steps. */
    @Property(seed = "1", tries = 200)
    void aStepSolvesTheDifferentialEquations(@ForAll long seed) {
        Random random = new Random(seed);
        Road road = road(random);
        double mps2 = random.nextDouble(0.3, 3);
        double a = 12_960 * mps2;
        double lowest = random.nextDouble(5, 60);
        double u = lowest + random.nextDouble(0, 5);
        double v =
                Math.min(road.freeSpeedKmh(), u + (random.nextBoolean() ? random.nextDouble() : random.nextDouble(60)));
        double demand = random.nextDouble(1.2) * road.capacityVph();
        double queue = random.nextDouble(1e-3, 1.5);
        double[] state = {queue, u, lowest};
        BaLwrModel model = new BaLwrModel(road, Settings.DEFAULTS.with(BaLwrModel.MAX_ACCELERATION, mps2));
        Totals totals = new Totals().step(model, state, v, demand, SECOND);

        double r = road.waveSpeedKmh() * (road.freeSpeedKmh() - lowest) / (road.freeSpeedKmh() + road.waveSpeedKmh());
        double length = road.lengthKm();
        double dt = SECOND / 100_000;
        double queuedH = 0;
        double drivenH = 0;
        for (int i = 0; i < 100_000; i++) {
            double flow = queue > 0 ? road.capacityVph() * u / (u + r) : demand;
            double runningH = 2 * a * length <= v * v - u * u
                    ? (Math.sqrt(u * u + 2 * a * length) - u) / a
                    : length / v + (v - u) * (v - u) / (2 * a * v);
            queuedH += queue * dt;
            drivenH += flow * runningH * dt;
            queue = Math.max(0, queue + (demand - flow) * dt);
            u = queue > 0 ? Math.min(v, u + a * r / u * dt) : v;
        }
        assertThat(state[0]).isCloseTo(queue, within(1e-4));
        assertThat(model.signSpeedKmh(state)).isCloseTo(u, within(1e-3));
        assertThat(totals.queuedH / SECOND).isCloseTo(queuedH / SECOND, within(1e-4));
        assertThat(totals.drivenH).isCloseTo(drivenH, within(1e-4 * length / lowest));
    }

    @Property(seed = "2", tries = 100)
    void vehiclesAreConservedAndTheStateCanBeRestored(@ForAll long seed) {
        Random random = new Random(seed);
        Road road = road(random);
        BaLwrModel model = new BaLwrModel(road, Settings.DEFAULTS);
        LwrModel lwr = new LwrModel(road);
        double[] state = model.initialState(new double[] {80});
        double[] lwrState = lwr.initialState(new double[] {80});
        Totals totals = new Totals();
        double arrived = 0;
        for (int phase = 0; phase < 30; phase++) {
            double limit = random.nextDouble(10, 150);
            double demand = random.nextDouble(1.3) * road.capacityVph();
            for (int tick = random.nextInt(40); tick >= 0; tick--) {
                totals.step(model, state, limit, demand, SECOND);
                new Totals().step(lwr, lwrState, limit, demand, SECOND);
                arrived += demand * SECOND;
            }
            assertThat(totals.vehicles + state[0]).isCloseTo(arrived, within(1e-9));
            assertThat(totals.drivenKm).isCloseTo(totals.vehicles * road.lengthKm(), withinPercentage(1e-9));
            assertThat(state[0]).isGreaterThanOrEqualTo(Math.max(0, lwrState[0] - 1e-9));
            assertThat(model.lowestLimitKmh(state) == SignModel.NO_DROP).isEqualTo(state[0] == 0);
            Measurement measurement = new Measurement(Layout.SINGLE_SIGN);
            measurement.setControl(0, limit);
            measurement.setDemandVph(0, demand);
            model.measure(state, measurement);
            double[] restored = new double[state.length];
            model.restore(measurement, restored);
            assertThat(restored).containsExactly(state, within(1e-9));
        }
    }

    @Property(seed = "3", tries = 300)
    void closedFormsAgreeWithFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Road road = road(random);
        double v = random.nextDouble(20, road.freeSpeedKmh() - 1);
        double h = 1e-3;
        for (SignModel model : List.of(new LwrModel(road), new BaLwrModel(road, Settings.DEFAULTS))) {
            for (double m : new double[] {SignModel.NO_DROP, v + 1, random.nextDouble(v - 1)}) {
                assertThat(model.capacitySlope(v, m))
                        .isCloseTo(
                                (model.capacityVph(v + h, m) - model.capacityVph(v - h, m)) / (2 * h),
                                withinPercentage(1e-4));
                assertThat(model.capacityCurvature(v, m))
                        .isNegative()
                        .isCloseTo(
                                (model.capacitySlope(v + h, m) - model.capacitySlope(v - h, m)) / (2 * h),
                                withinPercentage(1e-4));
                assertThat(model.limitForCapacityKmh(model.capacityVph(v, m), m))
                        .isCloseTo(v, within(1e-8));
                assertThat(model.limitForCapacityKmh(model.capacityVph(200, m) + 1, m))
                        .isGreaterThan(road.freeSpeedKmh());
                assertThat(model.capacitySlope(200, m)).isZero();
            }
            assertThat(model.maxRiseSlope(v))
                    .isCloseTo(
                            (model.maxRiseKmhPerH(v + h) - model.maxRiseKmhPerH(v - h)) / (2 * h),
                            withinPercentage(1e-4));
        }
    }

    @Test
    void theBoundDependsOnTheSpeedAtTheSign() {
        assertThat(MODEL.maxRiseKmhPerH(100, 100))
                .isEqualTo(MODEL.maxRiseKmhPerH(100))
                .isEqualTo(1000);
        assertThat(MODEL.maxRiseKmhPerH(100, 50)).isCloseTo(25_920e4 / (259_200 - 7500), within(1e-9));
        BaLwrModel stub = new BaLwrModel(new Road(0.1, 120, 24, 8400), Settings.DEFAULTS);
        assertThat(stub.maxRiseKmhPerH(100, 50)).isInfinite();
        assertThat(stub.runningTimeH(100, 0) / SECOND).isCloseTo(Math.sqrt(200), within(1e-9));
    }

    @Test
    void theReachableSpeedIsThatOfTheWave() {
        assertThat(MODEL.reachableSpeedKmh(new double[] {5, 50, 50}, 56.25 * SECOND))
                .isCloseTo(85, within(1e-9));
        assertThat(MODEL.reachableSpeedKmh(new double[] {0, 50, 50}, SECOND)).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({
        "5, NaN, 60, 85, 85",
        "5, 7000, NaN, 85, 85",
        "0, 3000, 40, 85, 85",
        "5, 9000, 95, 85, 85",
        "5, 0, 0, 0, 0",
        "5, 100, 60, 60, 0",
        "5, 7386.206896552, 85, 85, 50"
    })
    void anyPlantsMeasurementGivesAUsableState(double queue, double flow, double speed, double u, double lowest) {
        Measurement measurement = new Measurement(Layout.SINGLE_SIGN);
        measurement.setControl(0, 85);
        measurement.setQueueVeh(0, queue);
        measurement.setTraffic(0, flow, speed);
        double[] state = new double[3];
        MODEL.restore(measurement, state);
        assertThat(state).containsExactly(new double[] {queue, u, lowest}, within(1e-6));
        assertThat(new Totals().step(MODEL, state, 100, 5000, SECOND).drivenH)
                .isPositive()
                .isFinite();
    }
}
