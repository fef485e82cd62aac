package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The capacity drop of {@code ba-lwr-cells} belongs to the road, and not to the grid. */
class MergeTest {
    private static final String MODEL = "ba-lwr-cells";

    private static Freeway threeLanes(double... demand) {
        return new Freeway(10, 3, 120, 6300, demand);
    }

    private static Freeway peak() {
        return threeLanes(0, 3000, 0.25, 4600, 0.5, 4600, 0.6, 3900, 1.2, 3900, 1.3, 2000);
    }

    static Stream<Named<Freeway>> roads() {
        return Stream.of(
                Named.of("a lane drop", peak().lanes(8, 10, 2)),
                Named.of("100 m of two lanes", peak().lanes(7.9, 8, 2)),
                Named.of("two drops in a row", peak().lanes(6, 6.3, 2.5).lanes(6.3, 8, 2)),
                Named.of("a stated capacity", peak().capacity(5, 6, 4300)),
                Named.of("an on-ramp", peak().ramp(6, 0, 500, 0.3, 1900, 0.7, 1900, 1.3, 500)),
                Named.of(
                        "two on-ramps 300 m apart",
                        new Freeway(8, 2, 100, 4000, 0, 2500, 0.3, 3000, 1, 3000, 1.3, 2000)
                                .ramp(4, 0, 500, 0.3, 700, 1.3, 500)
                                .ramp(4.3, 0, 300, 0.3, 700, 0.7, 700, 1.3, 200)),
                Named.of(
                        "a peak just above capacity",
                        threeLanes(0, 3000, 0.25, 4300, 0.35, 4300, 0.4, 4000, 1.4, 4000)
                                .lanes(8, 10, 2)),
                Named.of(
                        "the end of a slow section",
                        threeLanes(0, 4000, 0.3, 6250, 0.8, 6250, 1.2, 3000).freeSpeed(4, 6, 60)),
                Named.of("an incident", threeLanes(0, 5000, 1.5, 5000).incident(7, 0.2, 0.4, 0.4)),
                Named.of(
                        "an incident behind a drop",
                        threeLanes(0, 3400, 1.5, 3400).lanes(6, 10, 2).incident(8, 0.2, 0.4, 0.3)));
    }

    private static double tripMin(Freeway road, DoubleUnaryOperator cellKm) {
        return road.drive(MODEL, Settings.DEFAULTS, cellKm).tripMin();
    }

    @ParameterizedTest
    @MethodSource("roads")
    void tripsDoNotDependOnTheCells(Freeway road) {
        double fineMin = tripMin(road, km -> 0.1);
        assertThat(Stream.<DoubleUnaryOperator>of(
                        km -> 0.5, km -> 0.25, km -> 0.05, km -> km == 0 ? 0.5 : 0.1, km -> km == 0 ? 0.1 : 0.5))
                .allSatisfy(cellKm -> assertThat(tripMin(road, cellKm)).isCloseTo(fineMin, withinPercentage(3)));
    }

    /** The queue's speed u follows from its flow, and its flow from u: iterate to the fixed point. */
    @ParameterizedTest
    @CsvSource({"0.5, 1, 0.5", "0.5, 1, 0.1", "0.2, 1, 0.1", "1, 0.5, 0.25", "0.5, 2, 0.05"})
    void aQueueDischargesWhatTheMergeAllows(double mergeKm, double accelerationMps2, double cellKm) {
        double dischargeVph = 4200;
        for (int round = 0; round < 100; round++) {
            double u = dischargeVph / (315 - dischargeVph / 24);
            double m = Math.min(120, (u + Math.sqrt(u * u + 4 * 12_960 * accelerationMps2 * mergeKm)) / 2);
            dischargeVph = 4200 * m / (m + (120 - u) / 6);
        }
        Settings settings = new Settings(Map.of("merge_length_km", mergeKm, "max_acceleration_mps2", accelerationMps2));
        // A demand d for the time t is delayed by d (d / c - 1) t² / 2 at a bottleneck of c, so the curvature gives c.
        double[] hours = Stream.of(2.0, 3.0, 4.0)
                .mapToDouble(peakH -> threeLanes(0, 5000, peakH, 5000)
                        .lanes(8, 10, 2)
                        .drive(MODEL, settings, km -> cellKm)
                        .vehicleHours)
                .toArray();
        double curvature = hours[0] - 2 * hours[1] + hours[2];
        assertThat(5000 / (1 + curvature / 5000)).isCloseTo(dischargeVph, withinPercentage(0.5));
        assertThat(dischargeVph).isLessThan(0.9 * 4200);
    }

    @Test
    void nothingDropsWhileDemandStaysBelowCapacity() {
        for (double cellKm : new double[] {0.5, 0.1}) {
            Freeway drop = threeLanes(0, 4190, 1, 4190).lanes(8, 10, 2);
            Freeway ramp = threeLanes(0, 5000, 1, 5000).ramp(6, 0, 1290, 1, 1290);
            for (Freeway road : new Freeway[] {drop, ramp}) {
                Freeway.Totals totals = road.drive(MODEL, Settings.DEFAULTS, km -> cellKm);
                assertThat(totals.vehicleKm / totals.vehicleHours).isCloseTo(120, withinPercentage(1e-6));
            }
        }
    }
}
