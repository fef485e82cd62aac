package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficModel;
import org.junit.jupiter.api.Test;

/** Conservation, bounds and derivatives, under seeded random controls and demand. */
public abstract class TrafficModelContract {
    private static final double SPELL_H = 0.05;
    private static final int SPELLS = 40;

    /** For subclasses. */
    protected TrafficModelContract() {}

    /** Makes the model, for {@link Fixtures#ROAD} or {@link Fixtures#CORRIDOR}. */
    protected abstract TrafficModel model();

    /** A state of a random run, with the control and demand that led to it. */
    private interface Visitor {
        void visit(double[] state, double timeH, double[] control, double[] demandVph);
    }

    private static double[] wander(TrafficModel model, Bill bill, Visitor visitor) {
        SplittableRandom random = new SplittableRandom(1);
        double[] state = model.initialState(Fixtures.SETUP.uncontrolled(model.layout()));
        for (int spell = 1; spell <= SPELLS; spell++) {
            double[] control = Fixtures.randomControl(model.layout(), random);
            double[] demandVph = Fixtures.randomDemandVph(model.layout(), random);
            Fixtures.advance(model, state, control, demandVph, SPELL_H, bill);
            visitor.visit(state, spell * SPELL_H, control, demandVph);
        }
        return state;
    }

    @Test
    final void everyArrivalHasEnteredOrIsQueueing() {
        TrafficModel model = model();
        Bill bill = new Bill();
        double[] arrivedVeh = {0};
        wander(model, bill, (state, timeH, control, demandVph) -> {
            arrivedVeh[0] += SPELL_H * Arrays.stream(demandVph).sum();
            assertThat(bill.enteredVeh
                            + Arrays.stream(state, 0, demandVph.length).sum())
                    .isCloseTo(arrivedVeh[0], withinPercentage(1e-7));
        });
    }

    @Test
    final void everyVehicleDrivesTheWholeRoadAndTheRoadDrains() {
        TrafficModel model = model();
        Bill bill = new Bill();
        double[] control = Fixtures.SETUP.uncontrolled(model.layout());
        double[] demandVph = new double[model.layout().origins()];
        double[] state = model.initialState(control);
        demandVph[0] = 1.2 * Fixtures.ROAD.capacityVph();
        Fixtures.advance(model, state, control, demandVph, 0.5, bill);
        demandVph[0] = 0;
        Fixtures.advance(model, state, control, demandVph, 5, bill);
        assertThat(model.isDrained(state))
                .as("drained after 5 h without demand")
                .isTrue();
        assertThat(bill.queuedH)
                .as("hours in the queue, under demand above capacity")
                .isPositive();
        assertThat(bill.drivenKm)
                .isCloseTo(0.6 * Fixtures.ROAD.capacityVph() * Fixtures.ROAD.lengthKm(), withinPercentage(0.1));
    }

    @Test
    final void statesAreFiniteAndQueuesNeverNegative() {
        TrafficModel model = model();
        wander(model, new Bill(), (state, timeH, control, demandVph) -> {
            assertThat(Arrays.stream(state)).allMatch(Double::isFinite);
            assertThat(Arrays.stream(state, 0, demandVph.length)).allMatch(queueVeh -> queueVeh >= 0);
        });
    }

    /** One model serves all threads and all of a solver's trials. */
    @Test
    final void aStepDependsOnItsArgumentsAloneAndChangesOnlyTheState() {
        TrafficModel model = model();
        double[] undisturbed = wander(model(), new Bill(), (state, timeH, control, demandVph) -> {});
        assertThat(wander(model, new Bill(), (state, timeH, control, demandVph) -> {
                    double[] givenControl = control.clone();
                    double[] givenDemand = demandVph.clone();
                    Fixtures.advance(model, state.clone(), givenControl, givenDemand, SPELL_H, new Bill());
                    assertThat(givenControl).containsExactly(control);
                    assertThat(givenDemand).containsExactly(demandVph);
                }))
                .containsExactly(undisturbed);
    }

    @Test
    final void aRestoredStateHasTheMeasuredQueuesAndDensities() {
        TrafficModel model = model();
        wander(model, new Bill(), (state, timeH, control, demandVph) -> {
            Measurement given = Fixtures.measure(model, state, timeH, control, demandVph);
            double[] restored = model.initialState(control);
            model.restore(given, restored);
            Measurement again = Fixtures.measure(model, restored, timeH, control, demandVph);
            for (int origin = 0; origin < demandVph.length; origin++) {
                assertThat(again.queueVeh(origin)).isCloseTo(state[origin], within(1e-9));
            }
            for (int section = 0; section < model.layout().sections(); section++) {
                assertThat(again.densityVpk(section)).isCloseTo(given.densityVpk(section), within(1e-9));
            }
        });
    }

    /** A steady state may lie on several kinks at once, where there is no derivative, so each state is first nudged. */
    @Test
    final void theAdjointAgreesWithFiniteDifferences() {
        TrafficModel plain = model();
        assumeTrue(plain instanceof DifferentiableModel, "The model gives no derivatives");
        DifferentiableModel model = (DifferentiableModel) plain;
        SplittableRandom random = new SplittableRandom(2);
        wander(model, new Bill(), (reached, timeH, last, demandVph) -> {
            double[] state = Arrays.stream(reached)
                    .map(value -> value * random.nextDouble(0.99, 1))
                    .toArray();
            double[] control = Fixtures.randomControl(model.layout(), random);
            double[] weights = random.doubles(state.length, -1, 1).toArray();
            double[] costate = weights.clone();
            double[] byControl = new double[control.length];
            model.pullBack(state.clone(), control, demandVph, model.maxStepH(), new Bill(), costate, byControl);
            checkSlopes("control", byControl, control, moved -> priceOfStep(model, state, moved, demandVph, weights));
            checkSlopes("state", costate, state, moved -> priceOfStep(model, moved, control, demandVph, weights));
        });
    }

    private static double priceOfStep(
            TrafficModel model, double[] state, double[] control, double[] demandVph, double[] weights) {
        double[] after = state.clone();
        Bill bill = new Bill();
        model.step(after, control, demandVph, model.maxStepH(), bill);
        return bill.price
                + IntStream.range(0, after.length)
                        .mapToDouble(i -> weights[i] * after[i])
                        .sum();
    }

    /** An entry at zero is left out: it lies on its bound. */
    private static void checkSlopes(String what, double[] slopes, double[] at, ToDoubleFunction<double[]> function) {
        double centre = function.applyAsDouble(at);
        for (int i = 0; i < at.length; i++) {
            if (at[i] > 1e-3) {
                double[] above = at.clone();
                double[] below = at.clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                double forward = (function.applyAsDouble(above) - centre) / 1e-6;
                double backward = (centre - function.applyAsDouble(below)) / 1e-6;
                double slack = 1e-4 * (1 + Math.abs(slopes[i]));
                assertThat(slopes[i])
                        .as("the derivative by %s %d", what, i)
                        .isBetween(Math.min(forward, backward) - slack, Math.max(forward, backward) + slack);
            }
        }
    }

    @Test
    final void theClosedFormsAgreeWithEachOtherAndWithTheDynamics() {
        TrafficModel plain = model();
        assumeTrue(plain instanceof SignModel, "The model gives no closed forms");
        SignModel model = (SignModel) plain;
        for (int limitKmh = 45; limitKmh < 120; limitKmh += 10) {
            for (double lowestKmh : new double[] {SignModel.NO_DROP, 40}) {
                double[] at = {limitKmh};
                checkSlopes(
                        "capacity's limit",
                        new double[] {model.capacitySlope(limitKmh, lowestKmh)},
                        at,
                        v -> model.capacityVph(v[0], lowestKmh));
                checkSlopes(
                        "slope's limit",
                        new double[] {model.capacityCurvature(limitKmh, lowestKmh)},
                        at,
                        v -> model.capacitySlope(v[0], lowestKmh));
                checkSlopes(
                        "rise's limit",
                        new double[] {model.maxRiseSlope(limitKmh)},
                        at,
                        v -> model.maxRiseKmhPerH(v[0]));
                assertThat(model.capacitySlope(limitKmh, lowestKmh)).isNotNegative();
                assertThat(model.capacityCurvature(limitKmh, lowestKmh)).isNotPositive();
                assertThat(model.limitForCapacityKmh(model.capacityVph(limitKmh, lowestKmh), lowestKmh))
                        .isCloseTo(limitKmh, within(1e-6));
            }
            double[] control = {limitKmh};
            Bill bill = new Bill();
            Fixtures.advance(
                    model,
                    model.initialState(control),
                    control,
                    new double[] {2 * Fixtures.ROAD.capacityVph()},
                    0.1,
                    bill);
            assertThat(bill.enteredVeh / 0.1)
                    .isCloseTo(model.capacityVph(limitKmh, SignModel.NO_DROP), withinPercentage(1e-4));
        }
    }
}
