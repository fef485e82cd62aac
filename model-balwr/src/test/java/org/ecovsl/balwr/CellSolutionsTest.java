package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must hold for every model of a corridor, and the exact solutions of the first-order ones. */
class CellSolutionsTest {
    private static final List<String> MODELS = List.of("lwr-cells", "ba-lwr-cells", "metanet", "derived");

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

    /** The paper's road of 10 km, with one density on each half and one sign from the given place to the end. */
    private static TrafficModel halves(
            String name,
            double cellKm,
            double leftVpk,
            double rightVpk,
            double speedKmh,
            double signKm,
            Optional<DemandProfile> beyondVpk) {
        int cells = (int) Math.round(10 / cellKm);
        Road road = new Road(cellKm, 120, 24, 8400);
        Corridor corridor = new Corridor(
                IntStream.range(0, cells)
                        .mapToObj(i -> new Corridor.Cell(road, 4, 0, 2 * i < cells ? leftVpk : rightVpk, speedKmh))
                        .toList(),
                List.of(),
                List.of(new Corridor.Sign((int) Math.round(signKm / cellKm), cells, Double.NaN)),
                List.of(),
                beyondVpk,
                0,
                OptionalDouble.empty(),
                true);
        return Freeway.model(name, corridor, Settings.DEFAULTS);
    }

    private static Optional<DemandProfile> overAnHour(double firstVpk, double lastVpk) {
        return Optional.of(DemandProfile.linear(new double[] {0, 1}, new double[] {firstVpk, lastVpk}));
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
                    TrafficModel model =
                            halves("lwr-cells", cellKm, left, right, Double.NaN, 0, overAnHour(right, right));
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
        TrafficModel model = halves("ba-lwr-cells", 0.025, 420, 0, Double.NaN, 0, Optional.empty());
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
        TrafficModel model = halves("ba-lwr-cells", 0.025, 136.2162, 136.2162, 50, 8, Optional.empty());
        double[] state = model.initialState(new double[] {50});
        run(model, state, 0.1, 50, 6810.81);
        assertThat(measure(model, state, 50).flowVph(395)).isCloseTo(6810.8, withinPercentage(1));
        run(model, state, 0.15, 85, 6810.81);
        assertThat(measure(model, state, 85).flowVph(395)).isCloseTo(7386.2, withinPercentage(1));
        run(model, state, 0.15, 120, 6810.81);
        assertThat(measure(model, state, 120).flowVph(395)).isCloseTo(7655.7, withinPercentage(1));
    }

    /** Ten cells with a lane drop, two signs, two on-ramps, and an off-ramp after the sixth. */
    private static TrafficModel busy(
            String name,
            double startVpk,
            double exitShare,
            Corridor.Incident incident,
            Optional<DemandProfile> beyondVpk) {
        List<Corridor.Cell> cells = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            int lanes = i < 7 ? 4 : 3;
            cells.add(new Corridor.Cell(
                    new Road(1, 120, 24, 2100 * lanes), lanes, i == 5 ? exitShare : 0, startVpk, Double.NaN));
        }
        Corridor corridor = new Corridor(
                cells,
                List.of(new Corridor.OnRamp(3, 2000, true, 100), new Corridor.OnRamp(8, 2000, false, 100)),
                List.of(new Corridor.Sign(1, 3, Double.NaN), new Corridor.Sign(4, 5, Double.NaN)),
                List.of(incident),
                beyondVpk,
                0.05,
                OptionalDouble.empty(),
                true);
        return Freeway.model(name, corridor, Settings.DEFAULTS);
    }

    private static double[] randomControl(SplittableRandom random) {
        return new double[] {random.nextDouble(20, 120), random.nextDouble(20, 120), random.nextDouble()};
    }

    @Property(tries = 30, seed = "21")
    void vehiclesAreConservedOnEmptyAndJammedRoads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double startVpk = List.of(0.0, 60.0, 315.0).get(random.nextInt(3));
        for (String name : MODELS) {
            TrafficModel model = busy(name, startVpk, 0, new Corridor.Incident(9, 0, 9, 0), Optional.empty());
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
            DifferentiableModel model = (DifferentiableModel)
                    busy(name, 30, 0.1, new Corridor.Incident(4, 0.2, 0.4, 0.5), overAnHour(0, 250));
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
            int clock = 13;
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
}
