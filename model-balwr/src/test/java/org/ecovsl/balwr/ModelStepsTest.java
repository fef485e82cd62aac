package org.ecovsl.balwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.junit.jupiter.params.provider.ValueSource;

/** What a solver relies on: exact adjoints under prices that differ by place, and models that threads can share. */
class ModelStepsTest {
    private static final int CELLS = 12;

    /** Prices that differ by place, and that charge for a speed even where nobody drives. */
    private static final class LocalPrices implements TrafficSink, DifferentiableModel.Prices {
        double total;

        @Override
        public void queued(int origin, double vehicleHours) {
            total += vehicleHours * byQueueHours(origin);
        }

        @Override
        public void entered(int origin, double vehicles) {}

        @Override
        public void drove(int section, double vehicleHours, double speedKmh) {
            total += vehicleHours * byHours(section, speedKmh) + 1e-3 * section * speedKmh;
        }

        @Override
        public double byQueueHours(int origin) {
            return 1.3 + origin;
        }

        @Override
        public double byHours(int section, double speedKmh) {
            return (1 + section) * (1 + 1e-4 * speedKmh * speedKmh);
        }

        @Override
        public double bySpeed(int section, double vehicleHours, double speedKmh) {
            return vehicleHours * (1 + section) * 2e-4 * speedKmh + 1e-3 * section;
        }

        @Override
        public double perQueueHour() {
            return Double.NaN;
        }

        @Override
        public double perHour(double speedKmh) {
            return Double.NaN;
        }

        @Override
        public double perHourSlope(double speedKmh) {
            return Double.NaN;
        }
    }

    /** Unequal cells with ramps, signs, stated capacities, a closure and congestion beyond the exit. */
    private static DifferentiableModel model(String name, SplittableRandom random) {
        List<Corridor.Cell> cells = new ArrayList<>();
        int narrow = random.nextInt(CELLS);
        for (int i = 0; i < CELLS; i++) {
            boolean stated = i == narrow || i == narrow + 1;
            Road road = new Road(random.nextDouble(0.1, 0.6), 110, 22, stated ? 2500 : 6000);
            cells.add(new Corridor.Cell(road, 3, i == 6 ? 0.1 : 0, 20, Double.NaN, stated));
        }
        Corridor corridor = new Corridor(
                cells,
                List.of(new Corridor.OnRamp(4, 2000, true, 100), new Corridor.OnRamp(9, 2000, false, 100)),
                List.of(new Corridor.Sign(1, 4, Double.NaN), new Corridor.Sign(7, 10, Double.NaN)),
                List.of(new Corridor.Incident(random.nextInt(CELLS), 0.1, 0.4, 0.3 * random.nextInt(2))),
                Optional.of(DemandProfile.linear(new double[] {0, 1}, new double[] {0, 300})),
                0.05,
                OptionalDouble.empty(),
                true);
        Settings settings = new Settings(Map.of(
                "origin", random.nextBoolean() ? "speed" : "ramp", "jam_density_vpkl", random.nextDouble(70, 180)));
        return (DifferentiableModel) Freeway.model(name, corridor, settings);
    }

    private static double[] control(SplittableRandom random) {
        return new double[] {random.nextDouble(20, 120), random.nextDouble(20, 120), random.nextDouble()};
    }

    private static double[] demand(SplittableRandom random) {
        return new double[] {random.nextDouble(1000, 7000), random.nextDouble(200, 2200), random.nextDouble(200, 2200)};
    }

    private static double[] drive(TrafficModel model, SplittableRandom random) {
        double[] control = control(random);
        double[] demand = demand(random);
        double[] state = model.initialState(control);
        for (int step = random.nextInt(20, 1200); step > 0; step--) {
            control = step % 50 == 0 ? control(random) : control;
            model.step(state, control, demand, model.maxStepH(), new LocalPrices());
        }
        return state;
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet", "derived"})
    void adjointsPriceEachPlace(String name) {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            DifferentiableModel model = model(name, random);
            assertThat(model.pricesEachPlace()).isTrue();
            double[] settled = drive(model, random);
            int size = settled.length;
            double[] demand = demand(random);
            // A settled state lies on kinks, where there is no derivative to compare with.
            DoubleStream moved = Arrays.stream(settled)
                    .map(value -> value * random.nextDouble(0.97, 0.99) + random.nextDouble(0.05, 0.1));
            double[] point =
                    DoubleStream.concat(moved, Arrays.stream(control(random))).toArray();
            double[] weights = random.doubles(size, -1, 1).toArray();
            ToDoubleFunction<double[]> cost = at -> {
                double[] state = Arrays.copyOf(at, size);
                LocalPrices prices = new LocalPrices();
                model.step(state, Arrays.copyOfRange(at, size, at.length), demand, model.maxStepH(), prices);
                return prices.total
                        + IntStream.range(0, size)
                                .mapToDouble(i -> weights[i] * state[i])
                                .sum();
            };
            double[] costate = weights.clone();
            double[] byControl = new double[3];
            model.pullBack(
                    Arrays.copyOf(point, size),
                    Arrays.copyOfRange(point, size, point.length),
                    demand,
                    model.maxStepH(),
                    new LocalPrices(),
                    costate,
                    byControl);
            int clock = 3 + CELLS;
            for (int i = 0; i < point.length; i += i == clock - 1 ? 2 : 1) {
                double[] above = point.clone();
                double[] below = point.clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                assertThat(i < size ? costate[i] : byControl[i - size])
                        .as("seed %d, entry %d", seed, i)
                        .isCloseTo((cost.applyAsDouble(above) - cost.applyAsDouble(below)) / 2e-6, within(1e-5));
            }
        }
    }

    @Test
    void sendingAndReceivingAloneGiveLwr() {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(drive(model("derived", new SplittableRandom(seed)), new SplittableRandom(seed)))
                    .containsExactly(
                            drive(model("lwr-cells", new SplittableRandom(seed)), new SplittableRandom(seed)),
                            within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet", "derived"})
    void densitiesArePulledBackExactly(String name) {
        SplittableRandom random = new SplittableRandom(1);
        DifferentiableModel model = model(name, random);
        double[] state = drive(model, random);
        double[] byDensity = random.doubles(CELLS).toArray();
        double[] costate = new double[state.length];
        model.pullBackDensities(state, byDensity, costate);
        Measurement seen = new Measurement(model.layout());
        model.measure(state, seen);
        // Densities are linear in the state, so the derivative times the state gives them back.
        assertThat(IntStream.range(0, state.length)
                        .mapToDouble(i -> costate[i] * state[i])
                        .sum())
                .isCloseTo(
                        IntStream.range(0, CELLS)
                                .mapToDouble(i -> byDensity[i] * seen.densityVpk(i))
                                .sum(),
                        within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet", "derived"})
    void threadsShareAModel(String name) {
        TrafficModel model = model(name, new SplittableRandom(2));
        assertThat(IntStream.range(0, 40).parallel().mapToObj(seed -> drive(model, new SplittableRandom(seed))))
                .containsExactlyElementsOf(IntStream.range(0, 40)
                        .mapToObj(seed -> drive(model(name, new SplittableRandom(2)), new SplittableRandom(seed)))
                        .toList());
    }

    private static WeakReference<TrafficModel> used(String name) {
        TrafficModel model = model(name, new SplittableRandom(3));
        model.measure(drive(model, new SplittableRandom(3)), new Measurement(model.layout()));
        return new WeakReference<>(model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwr-cells", "ba-lwr-cells", "metanet", "derived"})
    void aThreadDoesNotKeepAModelAlive(String name) {
        WeakReference<TrafficModel> model = used(name);
        for (int attempt = 0; attempt < 10 && model.get() != null; attempt++) {
            System.gc();
        }
        assertThat(model.get()).isNull();
    }

    @Test
    void aStepBelowASecondDividesIt() {
        Corridor corridor = new Freeway(1, 2, 100, 4000, 0, 0, 1, 0).cut(km -> 1);
        assertThat(DoubleStream.of(15, 3, 1, 0.75, 0.3).map(stableS -> 3600 * corridor.stepWithin(stableS / 3600)))
                .zipSatisfy(
                        List.of(10.0, 2.5, 1.0, 0.5, 0.25),
                        (stepS, expectedS) -> assertThat(stepS).isCloseTo(expectedS, within(1e-12)));
    }
}
