package org.ecovsl.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.util.FastMath.min;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.TrafficStep;
import org.hipparchus.CalculusFieldElement;
import org.junit.jupiter.api.Test;

/** What the base adds to sending and receiving, on six cells of 500 m with 4000 veh/h and a jam density of 240. */
class CellTransmissionModelTest {
    private static final int CELLS = 6;
    private static final double[] OPEN = {100, 1};
    private static final CellState AT = new CellState(2, CELLS);

    /** A sign on cells 1 and 2, an off-ramp after cell 1, and a metered ramp into cell 3. */
    private static Corridor corridor(
            double exitShare, List<Corridor.Incident> incidents, Optional<DemandProfile> beyondVpk) {
        return new Corridor(
                IntStream.range(0, CELLS)
                        .mapToObj(i -> new Corridor.Cell(
                                new Road(0.5, 100, 20, 4000), 2, i == 1 ? exitShare : 0, 0, Double.NaN))
                        .toList(),
                List.of(new Corridor.OnRamp(3, 2000, true, 100)),
                List.of(new Corridor.Sign(1, 3, Double.NaN)),
                incidents,
                beyondVpk,
                0.1,
                OptionalDouble.empty(),
                true);
    }

    private static Corridor plain() {
        return corridor(0, List.of(), Optional.empty());
    }

    /** The triangular diagram, less a share of capacity behind a congested cell. */
    private static class Triangle extends CellTransmissionModel {
        private final double drop;

        Triangle(Corridor corridor, double drop) {
            super(corridor);
            this.drop = drop;
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T sendingVph(Cell<T> cell) {
            return min(cell.densityVpk().multiply(cell.limitKmh()), cell.capacityVph());
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T receivingVph(Cell<T> cell) {
            T capacityVph = cell.capacityVph().multiply(cell.upstream().isCongested() ? 1 - drop : 1);
            return min(capacityVph, cell.densityVpk().subtract(240).multiply(-20));
        }
    }

    /** Reads far neighbours, and offers less than nothing in some states and more than is possible in others. */
    private static final class Wild extends CellTransmissionModel {
        Wild(Corridor corridor) {
            super(corridor);
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T sendingVph(Cell<T> cell) {
            T behindVpk = cell.upstream().upstream().densityVpk();
            return behindVpk.subtract(20).multiply(cell.downstream().limitKmh());
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T receivingVph(Cell<T> cell) {
            return cell.upstream()
                    .capacityVph()
                    .multiply(cell.downstream().densityVpk().divide(70).sin().add(0.2));
        }
    }

    /** The reports of one step after an hour of steady control and demand. */
    private static TrafficStep settled(TrafficModel model, double[] control, double... demandVph) {
        double[] state = model.initialState(control);
        TrafficStep last = new TrafficStep(model.layout());
        while (state[AT.clock()] < 1) {
            last.begin(0, model.maxStepH(), control);
            model.step(state, control, demandVph, model.maxStepH(), last);
        }
        return last;
    }

    private static void assertOutflows(TrafficStep step, double... expectedVph) {
        assertThat(IntStream.range(0, CELLS)
                        .mapToDouble(i -> step.vehicleHours(i) * step.speedKmh(i) / (0.5 * step.stepH()))
                        .toArray())
                .containsExactly(expectedVph, within(1e-6));
    }

    @Test
    void rampsAddAndTakeTheirFlowsAndSignsSetTheSpeed() {
        TrafficModel model = new Triangle(corridor(0.25, List.of(), Optional.empty()), 0);
        TrafficStep step = settled(model, new double[] {60, 0.5}, 2000, 1500);
        assertOutflows(step, 2000, 2000, 1500, 2500, 2500, 2500);
        assertThat(step.speedKmh(2)).isCloseTo(66, within(1e-9));
        assertThat(step.speedKmh(3)).isCloseTo(100, within(1e-9));
    }

    @Test
    void inACongestedMergeTheRampCountsAsOneMoreLane() {
        double mainlineVph = 4000 * 2.0 / 3;
        assertOutflows(
                settled(new Triangle(plain(), 0), OPEN, 4000, 2000),
                mainlineVph,
                mainlineVph,
                mainlineVph,
                4000,
                4000,
                4000);
    }

    @Test
    void anIncidentAndCongestionBeyondTheExitHoldTrafficBack() {
        Corridor blocked = corridor(0, List.of(new Corridor.Incident(4, 0, 2, 0.25)), Optional.empty());
        Corridor jammed = corridor(0, List.of(), Optional.of(DemandProfile.held(2, new double[] {190})));
        for (Corridor corridor : List.of(blocked, jammed)) {
            assertOutflows(settled(new Triangle(corridor, 0), OPEN, 3000, 0), 1000, 1000, 1000, 1000, 1000, 1000);
        }
    }

    @Test
    void aDropAppliesBehindAQueueButNotAtCapacity() {
        TrafficModel model = new Triangle(plain(), 0.1);
        assertOutflows(settled(model, OPEN, 5000, 0), 4000, 4000, 4000, 4000, 4000, 4000);
        assertOutflows(settled(model, OPEN, 3500, 1000), 2600, 2600, 2600, 3600, 3600, 3600);
    }

    @Test
    void aStateIsRestoredUpToTheJamDensityAndMeasuredOnTheDiagram() {
        TrafficModel model = new Triangle(plain(), 0);
        double[] state = model.initialState(OPEN);
        assertThat(model.isDrained(state)).isTrue();
        Measurement seen = new Measurement(model.layout());
        seen.setDensityVpk(0, 20);
        seen.setDensityVpk(1, 120);
        seen.setDensityVpk(2, 999);
        seen.setTimeH(0.5);
        model.restore(seen, state);
        assertThat(state).containsExactly(0, 0, 20, 120, 240, 0, 0, 0, 0.5);
        assertThat(model.isDrained(state)).isFalse();
        model.measure(state, seen);
        assertThat(IntStream.range(0, 4).mapToDouble(seen::speedKmh)).containsExactly(100.0, 20.0, 0.0, 100.0);
    }

    private static double[] randomState(SplittableRandom random) {
        return random.doubles(AT.size(0), 1, 239).toArray();
    }

    private static double[] after(TrafficModel model, double[] state, double[] control) {
        double[] next = state.clone();
        model.step(next, control, new double[2], model.maxStepH(), new TrafficStep(model.layout()));
        return next;
    }

    private static double vehicles(double[] state) {
        return state[0]
                + state[1]
                + 0.5 * Arrays.stream(state, AT.density(0), AT.clock()).sum();
    }

    @Test
    void impossibleOffersNeitherMakeVehiclesNorOverfillACell() {
        TrafficModel model =
                new Wild(corridor(0, List.of(new Corridor.Incident(CELLS - 1, 0, 999, 0)), Optional.empty()));
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] state = randomState(random);
            double[] next = after(model, state, OPEN);
            assertThat(vehicles(next)).isCloseTo(vehicles(state), within(1e-9));
            assertThat(Arrays.stream(next, AT.density(0), AT.clock())).allMatch(k -> k >= 0 && k < 240 + 1e-9);
        }
    }

    private static final class Free implements DifferentiableModel.Prices {
        @Override
        public double perQueueHour() {
            return 0;
        }

        @Override
        public double perHour(double speedKmh) {
            return 0;
        }

        @Override
        public double perHourSlope(double speedKmh) {
            return 0;
        }
    }

    /** Compares the derivative in a random direction, of a random sum of the next state. */
    @Test
    void gradientsReachEveryNeighbourThatIsRead() {
        DifferentiableModel model = new Wild(corridor(0.2, List.of(), Optional.empty()));
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 200; trial++) {
            double[] state = randomState(random);
            double[] control = {random.nextDouble(30, 100), random.nextDouble()};
            double[] weights = random.doubles(state.length, -1, 1).toArray();
            double[] stateMove = random.doubles(state.length, -1, 1).toArray();
            double[] controlMove = random.doubles(2, -1, 1).toArray();
            double[] costate = weights.clone();
            double[] byControl = new double[2];
            model.pullBack(state, control, new double[2], model.maxStepH(), new Free(), costate, byControl);
            double above = dot(weights, after(model, moved(state, 1e-6, stateMove), moved(control, 1e-6, controlMove)));
            double below =
                    dot(weights, after(model, moved(state, -1e-6, stateMove), moved(control, -1e-6, controlMove)));
            assertThat(dot(costate, stateMove) + dot(byControl, controlMove))
                    .isCloseTo((above - below) / 2e-6, within(1e-6));
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[] moved(double[] point, double by, double[] direction) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] + by * direction[i])
                .toArray();
    }

    @Test
    void anOfferThatIsNotANumberIsTracedToItsCell() {
        TrafficModel model = new Triangle(plain(), 0) {
            @Override
            protected <T extends CalculusFieldElement<T>> T sendingVph(Cell<T> cell) {
                return cell.densityVpk().divide(cell.densityVpk());
            }
        };
        assertThatThrownBy(() -> settled(model, OPEN, 0, 0))
                .hasMessageContaining("the sending flow of cell 0 is NaN at 0.0 veh/km");
    }
}
