package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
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

    private static final String NOT_DRAINED =
            "The road has not drained after 5 h without demand. The usual cause is an isDrained that"
                    + " waits for exactly zero, though a cell only ever loses a share of its vehicles";
    private static final String ADJOINT_CAUSES =
            "The usual causes are a term that step has and pullBack lacks, a min or max whose other"
                    + " branch is taken, and, in a CellTransmissionModel, calculating with getReal().";

    /** For subclasses. */
    protected TrafficModelContract() {}

    /** Makes the model, for {@link Fixtures#ROAD} or {@link Fixtures#CORRIDOR}. */
    protected abstract TrafficModel model();

    /**
     * Makes the model for {@link Fixtures#LOADED_CORRIDOR}, if it has cells. Without this, those vehicles are put on
     * {@link #model()} with {@code restore}, and its {@code initialState} is not tried with them.
     */
    protected Optional<TrafficModel> modelOnLoadedCorridor() {
        return Optional.empty();
    }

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
                    .as(
                            "After %s h, the vehicles that entered and those in the queues are not those that"
                                    + " arrived. The usual causes are a state that does not begin with the queues, and reporting"
                                    + " a flow to entered() in place of vehicles",
                            timeH)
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
        assertThat(model.isDrained(state)).as(NOT_DRAINED).isTrue();
        assertThat(bill.queuedH)
                .as("No time in a queue was reported, though demand was above capacity. The usual causes are"
                        + " a missing call of queued(), and an entry that ignores what the road can receive")
                .isPositive();
        assertThat(bill.drivenKm)
                .as("The reported vehicle-km are not the vehicles times the length of the road. The usual"
                        + " causes are vehicles lost between cells, and reporting a speed other than the outflow"
                        + " over the density")
                .isCloseTo(0.6 * Fixtures.ROAD.capacityVph() * Fixtures.ROAD.lengthKm(), withinPercentage(0.1));
    }

    /** The last cells start empty, so every vehicle must drive all of the last one. */
    @Test
    final void vehiclesOnTheRoadAtTheStartDriveToItsEnd() {
        Optional<TrafficModel> loaded = modelOnLoadedCorridor();
        TrafficModel model = loaded.orElseGet(this::model);
        int sections = Fixtures.LOADED_CORRIDOR.cells().size();
        assumeTrue(loaded.isPresent() || model.layout().sections() == sections, "The model has no cells");
        double[] control = Fixtures.SETUP.uncontrolled(model.layout());
        double[] demandVph = new double[model.layout().origins()];
        double[] state = model.initialState(control);
        double[] givenVpk = Fixtures.LOADED_CORRIDOR.cells().stream()
                .mapToDouble(cell -> cell.initialDensityVpk())
                .toArray();
        if (loaded.isEmpty()) {
            Measurement given = Fixtures.measure(model, state, 0, control, demandVph);
            assumeTrue(given.densityVpk(0) >= 0, "The model measures no densities");
            IntStream.range(0, sections).forEach(section -> given.setDensityVpk(section, givenVpk[section]));
            model.restore(given, state);
        }
        Measurement seen = Fixtures.measure(model, state, 0, control, demandVph);
        assertThat(IntStream.range(0, sections).mapToDouble(seen::densityVpk).toArray())
                .as("The road does not start with the given densities. The usual causes are an initialState"
                        + " that ignores the cells' initialDensityVpk, and a measure or restore that works with"
                        + " densities a lane")
                .containsExactly(givenVpk, within(1e-9));
        // Each cell is 1 km long.
        double vehicles = Arrays.stream(givenVpk).sum();
        Bill bill = new Bill();
        Fixtures.advance(model, state, control, demandVph, 5, bill);
        assertThat(bill.sectionKm.getOrDefault(sections - 1, 0.0))
                .as("The vehicles that passed the last cell are not those that were on the road at the start."
                        + " The usual causes are a jammed cell that sends more than it has or than the next takes,"
                        + " and a part of the state, such as a speed, that was left at zero")
                .isCloseTo(vehicles, withinPercentage(0.1));
        assertThat(Math.min(Math.abs(bill.enteredVeh), Math.abs(bill.enteredVeh - vehicles)))
                .as(
                        "Without demand, %s vehicles were reported as entered. That must be none, or the %s on"
                                + " the road at the start. The usual cause is reporting those in more than the first step",
                        bill.enteredVeh, vehicles)
                .isLessThan(1e-6);
        assertThat(model.isDrained(state)).as(NOT_DRAINED).isTrue();
    }

    @Test
    final void statesAreFiniteAndQueuesNeverNegative() {
        TrafficModel model = model();
        wander(model, new Bill(), (state, timeH, control, demandVph) -> {
            assertThat(Arrays.stream(state))
                    .as(
                            "After %s h the state is not finite. The usual causes are dividing by a density or speed"
                                    + " of zero, and a maxStepH too long for the scheme to be stable",
                            timeH)
                    .allMatch(Double::isFinite);
            assertThat(Arrays.stream(state, 0, demandVph.length))
                    .as(
                            "After %s h a queue is negative. The usual cause is letting in what the road can take,"
                                    + " and not just those who wait",
                            timeH)
                    .allMatch(queueVeh -> queueVeh >= 0);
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
                    assertThat(givenControl)
                            .as(
                                    "A step changed its control vector. The usual cause is clamping a limit in place; work on"
                                            + " a copy")
                            .containsExactly(control);
                    assertThat(givenDemand)
                            .as("A step changed its demand vector. The usual cause is adding the queue to it in place;"
                                    + " work on a copy")
                            .containsExactly(demandVph);
                }))
                .as("Steps on another state changed this run. The usual cause is a clock or other memory in a"
                        + " field of the model; keep it in the state")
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
                assertThat(again.queueVeh(origin))
                        .as(
                                "Queue %d changes when it is measured and restored. The usual cause is a measure or"
                                        + " restore that does not call the inherited one",
                                origin)
                        .isCloseTo(state[origin], within(1e-9));
            }
            for (int section = 0; section < model.layout().sections(); section++) {
                assertThat(again.densityVpk(section))
                        .as(
                                "The density of section %d changes when it is measured and restored. The usual causes are"
                                        + " a missing restore, and mixing densities a lane with those of all lanes",
                                section)
                        .isCloseTo(given.densityVpk(section), within(1e-9));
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
            Differences.check(
                    i -> "pullBack gives a wrong derivative by control " + i + ". " + ADJOINT_CAUSES,
                    byControl,
                    control,
                    moved -> priceOfStep(model, state, moved, demandVph, weights));
            Differences.check(
                    i -> "pullBack gives a wrong derivative by entry " + i + " of the state. " + ADJOINT_CAUSES,
                    costate,
                    state,
                    moved -> priceOfStep(model, moved, control, demandVph, weights));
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

    private static String notTheDerivative(String slope, String function, double limitKmh) {
        return slope + " is not the derivative of " + function + " at " + limitKmh
                + " km/h. The usual cause is a change to one of the two alone.";
    }

    @Test
    final void theClosedFormsAgreeWithEachOtherAndWithTheDynamics() {
        TrafficModel plain = model();
        assumeTrue(plain instanceof SignModel, "The model gives no closed forms");
        SignModel model = (SignModel) plain;
        for (int limitKmh = 45; limitKmh < 120; limitKmh += 10) {
            for (double lowestKmh : new double[] {SignModel.NO_DROP, 40}) {
                double[] at = {limitKmh};
                Differences.check(
                        i -> notTheDerivative("capacitySlope", "capacityVph", at[0]),
                        new double[] {model.capacitySlope(limitKmh, lowestKmh)},
                        at,
                        v -> model.capacityVph(v[0], lowestKmh));
                Differences.check(
                        i -> notTheDerivative("capacityCurvature", "capacitySlope", at[0]),
                        new double[] {model.capacityCurvature(limitKmh, lowestKmh)},
                        at,
                        v -> model.capacitySlope(v[0], lowestKmh));
                Differences.check(
                        i -> notTheDerivative("maxRiseSlope", "maxRiseKmhPerH", at[0]),
                        new double[] {model.maxRiseSlope(limitKmh)},
                        at,
                        v -> model.maxRiseKmhPerH(v[0]));
                assertThat(model.capacitySlope(limitKmh, lowestKmh))
                        .as(
                                "Capacity falls as the limit rises at %d km/h, but the solvers need it to rise. The usual"
                                        + " cause is a capacity drop that grows with the limit",
                                limitKmh)
                        .isNotNegative();
                assertThat(model.capacityCurvature(limitKmh, lowestKmh))
                        .as(
                                "Capacity is not concave in the limit at %d km/h, as the solvers need. The usual cause is"
                                        + " a diagram that has no such closed form; implement TrafficModel alone",
                                limitKmh)
                        .isNotPositive();
                assertThat(model.limitForCapacityKmh(model.capacityVph(limitKmh, lowestKmh), lowestKmh))
                        .as("limitForCapacityKmh is not the inverse of capacityVph. The usual cause is that one of"
                                + " them ignores lowestKmh")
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
                    .as(
                            "Under a limit of %d km/h, step lets in another flow than capacityVph says. The usual"
                                    + " cause is a second copy of the formula in step",
                            limitKmh)
                    .isCloseTo(model.capacityVph(limitKmh, SignModel.NO_DROP), withinPercentage(1e-4));
        }
    }
}
