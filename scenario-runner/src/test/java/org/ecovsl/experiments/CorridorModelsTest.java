package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must hold for every model of a corridor, and the exact solutions of the first-order ones. */
class CorridorModelsTest {
    private static final List<String> MODELS = List.of("lwr-cells", "ba-lwr-cells", "metanet");
    private static final String ROAD =
            "road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}\ndemand: {points: [[0, 5571.84], [2, 9000], [4, 5215.33]]}\ncontrol: none\n";

    /** Adds up a step's reports at prices that are curved in the speed. */
    private static final class Bill implements TrafficSink, DifferentiableModel.Prices {
        double total;
        double entered;

        @Override
        public void queued(int origin, double vehicleHours) {
            total += vehicleHours * perQueueHour();
        }

        @Override
        public void entered(int origin, double vehicles) {
            entered += vehicles;
        }

        @Override
        public void drove(int section, double vehicleHours, double speedKmh) {
            total += vehicleHours * perHour(speedKmh);
        }

        @Override
        public double perQueueHour() {
            return 1.3;
        }

        @Override
        public double perHour(double speedKmh) {
            return 1 + 1e-4 * speedKmh * speedKmh;
        }

        @Override
        public double perHourSlope(double speedKmh) {
            return 2e-4 * speedKmh;
        }
    }

    private static TrafficModel model(String name, String corridor) {
        return model(name, corridor, 0);
    }

    private static TrafficModel model(String name, String corridor, double nonCompliance) {
        return Experiment.of(Scenario.parse(ROAD + "model: " + name + "\ncorridor: {" + corridor + "}")
                        .with("road.non_compliance", nonCompliance))
                .parts()
                .get(TrafficModel.class);
    }

    private static Measurement measure(TrafficModel model, double[] state, double... control) {
        Measurement measurement = new Measurement(model.layout());
        IntStream.range(0, control.length).forEach(i -> measurement.setControl(i, control[i]));
        model.measure(state, measurement);
        return measurement;
    }

    private static void run(TrafficModel model, double[] state, double hours, double limitKmh, double demandVph) {
        for (long tick = Math.round(hours / model.maxStepH()); tick > 0; tick--) {
            model.step(state, new double[] {limitKmh}, new double[] {demandVph}, model.maxStepH(), new Bill());
        }
    }

    private static String halves(double cellKm, double left, double right) {
        long cells = Math.round(10 / cellKm);
        return "cell_km: " + cellKm + ", initial_density_vpk: "
                + IntStream.range(0, (int) cells)
                        .mapToObj(i -> 2 * i < cells ? left : right)
                        .toList();
    }

    @ParameterizedTest
    @CsvSource({"40, 300", "300, 20"})
    void godunovConvergesToTheShockAndTheFan(double left, double right) {
        double timeH = 2.0 / 60;
        DoubleUnaryOperator flow = k -> Math.min(120 * k, 24 * (420 - k));
        double shockKmh = (flow.applyAsDouble(right) - flow.applyAsDouble(left)) / (right - left);
        DoubleUnaryOperator exact =
                kmh -> left < right ? (kmh < shockKmh ? left : right) : kmh < -24 ? left : kmh < 120 ? 70 : right;
        double[] errors = DoubleStream.of(0.2, 0.05, 0.0125)
                .map(cellKm -> {
                    TrafficModel model = model(
                            "lwr-cells",
                            halves(cellKm, left, right) + ", downstream_density_vpk: [[0, " + right + "], [1, " + right
                                    + "]]");
                    double[] state = model.initialState(new double[] {120});
                    run(model, state, timeH, 120, flow.applyAsDouble(left));
                    Measurement seen = measure(model, state, 120);
                    return IntStream.range(0, model.layout().sections())
                            .mapToDouble(i -> cellKm
                                    * Math.abs(
                                            seen.densityVpk(i) - exact.applyAsDouble(((i + 0.5) * cellKm - 5) / timeH)))
                            .sum();
                })
                .toArray();
        // A contact wave converges as the square root of the cell length.
        assertThat(errors[1]).isLessThan(0.6 * errors[0]);
        assertThat(errors[2]).isLessThan(0.6 * errors[1]);
    }

    @Test
    void aStandingJamDischargesAlongTheoremOnesLineWithinTheAccelerationBound() {
        TrafficModel model = model("ba-lwr-cells", halves(0.025, 420, 0));
        double[] state = model.initialState(new double[] {120});
        double placeKm = 4.5;
        List<Double> speeds = new ArrayList<>();
        for (int tick = 0; tick * model.maxStepH() < 0.06; tick++) {
            run(model, state, model.maxStepH(), 120, 0);
            speeds.add(measure(model, state, 120).speedKmh((int) (placeKm / 0.025)));
            placeKm += speeds.get(tick) * model.maxStepH();
        }
        int fiveSeconds = (int) Math.round(5 / 3600.0 / model.maxStepH());
        assertThat(IntStream.range(fiveSeconds, speeds.size())
                        .mapToDouble(i -> (speeds.get(i) - speeds.get(i - fiveSeconds)) / 3.6 / 5)
                        .max()
                        .orElseThrow())
                .isBetween(0.3, 1.1);
        Measurement seen = measure(model, state, 120);
        assertThat(seen.flowVph(210)).isCloseTo(7200, withinPercentage(1));
        for (int cell = 100; cell <= 210; cell++) {
            assertThat(seen.flowVph(cell) + 20 * seen.densityVpk(cell)).isCloseTo(8400, withinPercentage(1));
        }
    }

    @Test
    void raisingTheLimitOverAQueueRecoversOnlyWhatTheWaveAllows() {
        TrafficModel model = model(
                "ba-lwr-cells",
                "cell_km: 0.025, signs: [{from_km: 8, to_km: 10}], initial_density_vpk: 136.2162, initial_speed_kmh: 50");
        double[] state = model.initialState(new double[] {50});
        run(model, state, 0.1, 50, 6810.81);
        assertThat(measure(model, state, 50).flowVph(395)).isCloseTo(6810.8, withinPercentage(1));
        run(model, state, 0.15, 85, 6810.81);
        assertThat(measure(model, state, 85).flowVph(395)).isCloseTo(7386.2, withinPercentage(1));
        run(model, state, 0.15, 120, 6810.81);
        assertThat(measure(model, state, 120).flowVph(395)).isCloseTo(7655.7, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"120, 5.264739", "105, 6.330934", "90, 8.053739"})
    void delayUnderAConstantLimitIsThatOfTheSingleSign(double limitKmh, double tripMin) {
        Outcome outcome = Experiment.of(
                        Scenario.parse(ROAD).with("model", "ba-lwr-cells").with("control.max_limit_kmh", limitKmh))
                .run()
                .controlled();
        assertThat(outcome.travelTimeMin() - 600 / limitKmh).isCloseTo(tripMin - 600 / limitKmh, withinPercentage(2));
        assertThat(outcome.vehicles()).isCloseTo(28787.17, within(1e-5));
    }

    private static TrafficModel busy(String name, String more) {
        return model(
                name,
                "cell_km: 1, sections: [{from_km: 7, to_km: 10, lanes: 3}], signs: [{from_km: 1, to_km: 3}, {from_km: 4, to_km: 5}], "
                        + " on_ramps: [{at_km: 3, demand: [[0, 1], [1, 1]], metered: true}, {at_km: 8, demand: [[0, 1], [1, 1]]}], "
                        + more,
                0.05);
    }

    private static double[] randomControl(SplittableRandom random) {
        return new double[] {random.nextDouble(20, 120), random.nextDouble(20, 120), random.nextDouble()};
    }

    @Property(tries = 30, seed = "21")
    void vehiclesAreConservedOnEmptyAndJammedRoads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double startVpk = List.of(0.0, 60.0, 315.0).get(random.nextInt(3));
        for (String name : MODELS) {
            TrafficModel model = busy(
                    name,
                    "initial_density_vpk: " + startVpk
                            + ", incidents: [{at_km: 10, from_h: 0, to_h: 9, capacity_share: 0}]");
            double[] state = model.initialState(randomControl(random));
            double vehicles = 10 * startVpk;
            for (int tick = 0; tick < 400; tick++) {
                double[] demand = {random.nextDouble(12000), random.nextDouble(2500), random.nextDouble(2500)};
                model.step(state, randomControl(random), demand, model.maxStepH(), new Bill());
                vehicles += model.maxStepH() * Arrays.stream(demand).sum();
            }
            assertThat(Arrays.stream(state)).allMatch(value -> value >= 0 && Double.isFinite(value));
            Measurement seen = measure(model, state, 120, 120, 1);
            assertThat(state[0]
                            + state[1]
                            + state[2]
                            + IntStream.range(0, 10)
                                    .mapToDouble(seen::densityVpk)
                                    .sum())
                    .as(name)
                    .isCloseTo(vehicles, withinPercentage(1e-7));
        }
    }

    @Property(tries = 40, seed = "22")
    void adjointsMatchFiniteDifferences(@ForAll long seed) {
        for (String name : MODELS) {
            SplittableRandom random = new SplittableRandom(seed);
            DifferentiableModel model = (DifferentiableModel) busy(
                    name,
                    "initial_density_vpk: 30, off_ramps: [{at_km: 6, share: 0.1}], downstream_density_vpk: [[0, 0], [1, 250]],"
                            + " incidents: [{at_km: 5, from_h: 0.2, to_h: 0.4, capacity_share: 0.5}]");
            double[] demand = {random.nextDouble(3000, 9000), random.nextDouble(200, 2200), random.nextDouble(200, 2200)
            };
            double[] state = model.initialState(randomControl(random));
            double[] control = randomControl(random);
            for (int tick = random.nextInt(20, 300); tick > 0; tick--) {
                control = tick % 20 == 0 ? randomControl(random) : control;
                model.step(state, control, demand, model.maxStepH(), new Bill());
            }
            // A settled state lies on kinks, where there is no derivative to compare with.
            double[] point = DoubleStream.concat(Arrays.stream(state), Arrays.stream(randomControl(random)))
                    .map(value -> value * random.nextDouble(0.97, 0.99) + 0.01)
                    .toArray();
            double[] weights = random.doubles(state.length, -1, 1).toArray();
            ToDoubleFunction<double[]> cost = at -> {
                double[] moved = Arrays.copyOf(at, state.length);
                Bill bill = new Bill();
                model.step(moved, Arrays.copyOfRange(at, state.length, at.length), demand, model.maxStepH(), bill);
                return bill.total
                        + IntStream.range(0, moved.length)
                                .mapToDouble(i -> weights[i] * moved[i])
                                .sum();
            };
            int clock = name.equals("metanet") ? state.length - 1 : 13;
            double[] costate = weights.clone();
            double[] byControl = new double[3];
            model.pullBack(
                    Arrays.copyOf(point, state.length),
                    Arrays.copyOfRange(point, state.length, point.length),
                    demand,
                    model.maxStepH(),
                    new Bill(),
                    costate,
                    byControl);
            for (int i = 0; i < point.length; i += i == clock - 1 ? 2 : 1) {
                double[] above = point.clone();
                double[] below = point.clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                assertThat(i < state.length ? costate[i] : byControl[i - state.length])
                        .as(name + " by " + i)
                        .isCloseTo((cost.applyAsDouble(above) - cost.applyAsDouble(below)) / 2e-6, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model: lwr-cells~corridor: {step_s: 20} | the largest stable step is 15.0 s
            model: lwr~corridor: {cell_km: 1} | has one sign and no cells
            model: metanet~corridor: {signs: [{from_km: 1, to_km: 12}]} | must be at most road.length_km (10)
            model: metanet~corridor: {on_ramps: [{at_km: 1, demnd: 5}]} | Did you mean 'demand'
            model: metanet~corridor: {signs: [{from_km: 1, to_km: 3}, {from_km: 2, to_km: 4}]} | two cover the same cell
            model: lwr-cells~corridor: {cell_km: 0.001} | cell updates, but the limit is
            plant: metanet | for both, or for neither
            coridor: {} | Did you mean 'corridor'
            """)
    void refusesWhatDoesNotFit(String keys, String message) {
        assertThatThrownBy(() -> Experiment.of(Scenario.parse(ROAD + keys.replace('~', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
