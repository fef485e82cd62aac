package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stated capacities, incidents and congestion beyond the exit hold traffic back on every model, and on any grid. */
class BottleneckTest {
    private static final List<DoubleUnaryOperator> GRIDS =
            List.of(km -> 0.5, km -> km == 0 ? 0.5 : 0.1, km -> km == 0 ? 0.1 : 0.5);

    /** Two lanes at METANET's default jam density, which is above that of the first-order models here. */
    private static final double FULL_VPK = 360;

    private static Freeway twoLanes(double demandVph) {
        return new Freeway(6, 2, 100, 4000, 0, demandVph, 1, demandVph);
    }

    /** An hour's demand d is delayed by d (d / c - 1) / 2 at a bottleneck of c, on top of its trip at 100 km/h. */
    @ParameterizedTest
    @CsvSource({"3200, 2100, 3, 4", "2200, 1100, 3, 3.5", "2200, 1100, 0, 1"})
    void metanetQueuesAtAStatedCapacity(double demandVph, double capacityVph, double fromKm, double toKm) {
        double byHandVehH = demandVph * ((demandVph / capacityVph - 1) / 2 + 0.06);
        Freeway road = twoLanes(demandVph).capacity(fromKm, toKm, capacityVph);
        for (Settings settings : List.of(Settings.DEFAULTS, new Settings(Map.of("critical_density_vpkl", 33.5)))) {
            for (DoubleUnaryOperator grid : GRIDS) {
                Freeway.Totals totals = road.drive("metanet", settings, grid);
                assertThat(totals.vehicleHours).isCloseTo(byHandVehH, withinPercentage(5));
                assertThat(totals.longestQueueVeh).isPositive();
                assertThat(totals.highestDensityVpk).isLessThanOrEqualTo(FULL_VPK);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet"})
    void noFlowExceedsAStatedCapacityThoughARampJoinsThere(String model) {
        Freeway road = twoLanes(1800).capacity(3, 4, 2000).ramp(3, 0, 800, 1, 800);
        for (DoubleUnaryOperator grid : GRIDS) {
            List<Corridor.Cell> cells = road.cut(grid).cells();
            double[] highestVph = road.drive(model, Settings.DEFAULTS, grid).highestFlowVph;
            for (int i = 0; i < highestVph.length; i++) {
                assertThat(cells.get(i).statesCapacity() ? highestVph[i] : 0).isLessThan(2000 + 1e-6);
            }
            assertThat(Arrays.stream(highestVph).max().orElseThrow()).isGreaterThan(1900);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet"})
    void queuesSpillBackAndEveryKilometreIsReported(String model) {
        for (Freeway road : List.of(
                twoLanes(2500).incident(3, 0.2, 0.8, 0),
                twoLanes(2500).incident(0.5, 0.2, 0.8, 0),
                twoLanes(2500).capacity(3, 4, 1200),
                twoLanes(2500).downstreamDensity(0, 0, 0.2, 0, 0.21, 240, 0.9, 240, 0.91, 0))) {
            for (DoubleUnaryOperator grid : GRIDS) {
                Freeway.Totals totals = road.drive(model, Settings.DEFAULTS, grid);
                assertThat(totals.vehicles).isCloseTo(2500, withinPercentage(1e-7));
                assertThat(totals.vehicleKm).isCloseTo(2500 * 6, withinPercentage(1e-7));
                assertThat(totals.longestQueueVeh).isGreaterThan(100);
                assertThat(totals.highestDensityVpk).isLessThanOrEqualTo(FULL_VPK);
            }
        }
    }
}
