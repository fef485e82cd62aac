package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccelerationWaveTest {
    private static final Road ROAD = new Road(10, 120, 24, 8400);
    private static final Acceleration ONE = Acceleration.constant(1);
    private static final double SECOND = 1.0 / 3600;

    static Stream<Acceleration> laws() {
        return Stream.of(
                ONE, Acceleration.linear(2, 160), speed -> 0.4 + 1.5 * Math.exp(-Math.pow((speed - 65) / 25, 2)));
    }

    @Test
    void twoRisesGiveTheReferenceValues() {
        AccelerationWave first = AccelerationWave.fromQueue(ROAD, ONE, 50, 85);
        assertThat(first.start().flowVph()).isCloseTo(6810.81, within(0.005));
        assertThat(first.start().densityVpk()).isCloseTo(136.22, within(0.005));
        assertThat(first.releaseWaveSpeedKmh()).isCloseTo(11.667, within(0.0005));
        assertThat(first.end().flowVph()).isCloseTo(7386.2, within(0.05));
        assertThat(first.end().densityVpk()).isCloseTo(86.90, within(0.005));
        assertThat(first.settlingTimeH() / SECOND).isCloseTo(56.25, within(0.005));
        assertThat(first.detectorSettlingTimeH() / SECOND).isCloseTo(56.25 + 35 / 3.6, within(0.005));
        AccelerationWave second = first.raisedTo(120);
        assertThat(second.start()).isEqualTo(first.end());
        assertThat(second.end().flowVph()).isCloseTo(7655.7, within(0.05));
        assertThat(second.end().densityVpk()).isCloseTo(63.80, within(0.005));
        assertThat(second.settlingTimeH() / SECOND).isCloseTo(85.4, within(0.05));
    }

    @Test
    void aStandingJamDischargesLessThanCapacity() {
        AccelerationWave wave = AccelerationWave.fromQueue(ROAD, ONE, 0, 200);
        assertThat(wave.start().densityVpk()).isCloseTo(ROAD.jamDensityVpk(), within(1e-9));
        assertThat(wave.end().flowVph()).isCloseTo(7200, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aVehicleSeesTheStatesOfTheoremOne(Acceleration law) {
        AccelerationWave wave = AccelerationWave.fromQueue(ROAD, law, 50, 110);
        for (double share : new double[] {0.1, 0.5, 0.9, 1.5}) {
            double sinceH = share * law.timeH(50, 110);
            Platoon platoon = new Platoon(ROAD, law, 50, 110);
            TrafficState seen = platoon.around(20, platoon.releaseH(20) + sinceH);
            assertSame(wave.alongTrajectory(sinceH), seen);
            assertThat(seen.flowVph() + wave.releaseWaveSpeedKmh() * seen.densityVpk())
                    .isCloseTo(8400, withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aDetectorSeesTheStatesOfTheoremTwo(Acceleration law) {
        AccelerationWave wave = AccelerationWave.fromQueue(ROAD, law, 50, 110);
        Platoon platoon = new Platoon(ROAD, law, 50, 110);
        for (double vehicle : new double[] {2, 20, 60, 120, 1000}) {
            double passingH = platoon.passingH(vehicle);
            TrafficState seen = platoon.around(vehicle, passingH);
            assertSame(wave.atDetector(passingH), seen);
            assertSame(wave.atSign(platoon.releaseH(vehicle)), seen);
            double countedVph = 0.02 / (platoon.passingH(vehicle + 0.01) - platoon.passingH(vehicle - 0.01));
            assertThat(wave.atDetector(passingH).flowVph()).isCloseTo(countedVph, withinPercentage(1e-3));
            // The corollary: the chord from the queue's state has the slope -r.
            double slope = (countedVph - wave.start().flowVph())
                    / (seen.densityVpk() - wave.start().densityVpk());
            assertThat(slope).isCloseTo(-wave.releaseWaveSpeedKmh(), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void closedFormsAgreeWithIntegration(Acceleration law) {
        Acceleration integrated = law::mps2;
        assertThat(integrated.timeH(0, 120)).isCloseTo(law.timeH(0, 120), withinPercentage(1e-8));
        assertThat(integrated.distanceKm(30, 31)).isCloseTo(law.distanceKm(30, 31), withinPercentage(1e-8));
    }

    @Test
    void aLawMayJumpBetweenGears() {
        Acceleration gears = speed -> speed < 72 ? 2 : 0.5;
        assertThat(gears.timeH(36, 108) / SECOND).isCloseTo(10 / 2.0 + 10 / 0.5, within(1e-6));
    }

    @Test
    void theModelFollowsTheWave() {
        AccelerationWave wave = AccelerationWave.fromQueue(ROAD, ONE, 50, 85);
        BaLwrModel model = new BaLwrModel(ROAD, Settings.DEFAULTS);
        double[] state = model.initialState(new double[] {50});
        new Totals().step(model, state, 50, 9000, SECOND);
        for (int second = 1; second <= 70; second++) {
            new Totals().step(model, state, 85, 9000, SECOND);
            assertThat(model.signSpeedKmh(state))
                    .isCloseTo(wave.atSign(second * SECOND).speedKmh(), within(1e-8));
        }
    }

    @Test
    void noRiseIsNoWave() {
        AccelerationWave wave = AccelerationWave.fromQueue(ROAD, speed -> 1, 120, 120);
        assertThat(wave.detectorSettlingTimeH()).isZero();
        assertThat(wave.atSign(1).flowVph()).isEqualTo(8400);
    }

    @Test
    void impossibleWavesAreRefused() {
        assertThatThrownBy(() -> AccelerationWave.fromQueue(ROAD, ONE, 80, 60)).hasMessageContaining("at least");
        assertThatThrownBy(() -> AccelerationWave.fromQueue(ROAD, ONE, -1, 60)).hasMessageContaining("from 0 to 120");
        for (Acceleration law : List.<Acceleration>of(
                Acceleration.linear(2, 100), speed -> 1 - speed / 100, speed -> 1 - speed / 120)) {
            assertThatThrownBy(() -> AccelerationWave.fromQueue(ROAD, law, 50, 120))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("acceleration");
        }
    }

    private static void assertSame(TrafficState predicted, TrafficState seen) {
        assertThat(predicted.speedKmh()).isCloseTo(seen.speedKmh(), withinPercentage(1e-3));
        assertThat(predicted.densityVpk()).isCloseTo(seen.densityVpk(), withinPercentage(1e-3));
    }
}
