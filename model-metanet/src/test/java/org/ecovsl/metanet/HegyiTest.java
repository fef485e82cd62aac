package org.ecovsl.metanet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.problem.TrafficStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The benchmark of A. Hegyi's thesis without control, against an independent simulation and sym-metanet's result. */
class HegyiTest {
    private static final double STEP_H = 10.0 / 3600;
    private static final double[] UNCONTROLLED = {102, 102, 1};
    private static final DemandProfile MAINLINE =
            DemandProfile.linear(new double[] {0, 2, 2.25, 3}, new double[] {3500, 3500, 1000, 1000});
    private static final DemandProfile RAMP =
            DemandProfile.linear(new double[] {0, 0.15, 0.35, 0.5, 3}, new double[] {500, 1500, 1500, 500, 500});

    private static MetanetModel model(String origin, double stepH) {
        double[] densityVpk = {44, 44, 45, 48, 60, 64};
        double[] speedKmh = {80, 80, 78, 72.5, 66, 62};
        Corridor corridor = new Corridor(
                IntStream.range(0, 6)
                        .mapToObj(i -> new Corridor.Cell(new Road(1, 102, 20, 4000), 2, 0, densityVpk[i], speedKmh[i]))
                        .toList(),
                List.of(new Corridor.OnRamp(4, 2000, true, 100)),
                List.of(new Corridor.Sign(2, 3, Double.NaN), new Corridor.Sign(3, 4, Double.NaN)),
                List.of(),
                Optional.empty(),
                0.1,
                OptionalDouble.of(stepH),
                false);
        return new MetanetModel(corridor, new Settings(Map.of("critical_density_vpkl", 33.5, "origin", origin)));
    }

    /** Advances the state from the start, and returns the total time spent. */
    private static double run(MetanetModel model, double[] state, int steps) {
        TrafficStep total = new TrafficStep(model.layout());
        for (int step = 0; step < steps; step++) {
            double[] demandVph = {MAINLINE.flowVph(step * STEP_H), RAMP.flowVph(step * STEP_H)};
            model.step(state, UNCONTROLLED, demandVph, STEP_H, total);
        }
        return total.queuedH(0)
                + total.queuedH(1)
                + IntStream.range(0, 6).mapToDouble(total::vehicleHours).sum();
    }

    @ParameterizedTest
    @CsvSource({"speed, 1438.278273", "ramp, 1433.787692"})
    void totalTimeSpent(String origin, double vehicleHours) {
        MetanetModel model = model(origin, STEP_H);
        assertThat(run(model, model.initialState(UNCONTROLLED), 900)).isCloseTo(vehicleHours, within(1e-6));
    }

    @Test
    void theStateAfterAnHourIsMeasuredAndRestored() {
        MetanetModel model = model("speed", STEP_H);
        double[] state = model.initialState(UNCONTROLLED);
        run(model, state, 360);
        Measurement seen = new Measurement(model.layout());
        seen.setTimeH(1);
        model.measure(state, seen);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(i -> seen.densityVpk(i) / 2)
                        .toArray())
                .containsExactly(new double[] {47.3886, 47.4108, 47.2694, 47.1232, 47.1180, 37.8369}, within(5e-5));
        assertThat(IntStream.range(0, 6).mapToDouble(seen::speedKmh).toArray())
                .containsExactly(new double[] {36.6297, 36.6836, 36.8735, 37.0159, 42.3176, 52.6871}, within(5e-5));
        assertThat(seen.queueVeh(0)).isCloseTo(127.5807, within(5e-5));
        double[] restored = model.initialState(UNCONTROLLED);
        model.restore(seen, restored);
        assertThat(restored).containsExactly(state, within(1e-12));
    }

    @Test
    void anUnstableStepIsRefused() {
        assertThatThrownBy(() -> model("speed", 2 * STEP_H))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the largest stable step is 17.0");
    }
}
