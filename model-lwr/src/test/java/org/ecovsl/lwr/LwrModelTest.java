package org.ecovsl.lwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ecovsl.api.Road;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LwrModelTest {
    private final LwrModel model = new LwrModel(new Road(10, 120, 24, 8400));

    @ParameterizedTest
    @CsvSource({"50, 6810.81", "85, 7860.6", "120, 8400", "150, 8400"})
    void capacityFollowsTheFundamentalDiagram(double limitKmh, double flowVph) {
        assertThat(model.capacityVph(limitKmh, SignModel.NO_DROP)).isCloseTo(flowVph, within(0.05));
    }

    @Test
    void noLimitPassesMoreThanTheRoadsCapacity() {
        assertThat(model.limitForCapacityKmh(8401, SignModel.NO_DROP)).isGreaterThan(120);
        assertThat(model.limitForCapacityKmh(20_000, SignModel.NO_DROP)).isInfinite();
    }

    @Test
    void aQueueEmptiesInsideAStep() {
        double[] state = {1};
        double[] reports = step(state, 1200);
        // A net outflow of 2 veh/s clears one vehicle in half a second.
        assertThat(state[0]).isZero();
        assertThat(reports[0] * 3600).isCloseTo(0.25, within(1e-12));
        assertThat(reports[1]).isCloseTo(1 + 1.0 / 3, within(1e-12));
        assertThat(reports[2]).isCloseTo(reports[1] / 12, within(1e-12));
    }

    @Test
    void roundingStartsNoQueueButARealExcessDoes() {
        double[] state = {0};
        step(state, 8400 + 1e-8);
        assertThat(state[0]).isZero();
        step(state, 8400.01);
        assertThat(state[0]).isCloseTo(0.01 / 3600, within(1e-12));
    }

    private double[] step(double[] state, double demandVph) {
        double[] reports = new double[3];
        model.step(state, new double[] {120}, new double[] {demandVph}, 1.0 / 3600, new TrafficSink() {
            @Override
            public void queued(int origin, double vehicleHours) {
                reports[0] = vehicleHours;
            }

            @Override
            public void entered(int origin, double vehicles) {
                reports[1] = vehicles;
            }

            @Override
            public void drove(int section, double vehicleHours, double speedKmh) {
                reports[2] = vehicleHours;
            }
        });
        return reports;
    }
}
