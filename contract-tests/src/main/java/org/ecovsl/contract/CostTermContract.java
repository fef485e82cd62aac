package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Layout;
import org.ecovsl.api.problem.Cap;
import org.ecovsl.api.problem.CostTerm;
import org.ecovsl.api.problem.Slopes;
import org.ecovsl.api.problem.TrafficStep;
import org.junit.jupiter.api.Test;

/** The amounts and slopes of a cost term or a cap, on seeded random steps of {@link Fixtures#CORRIDOR}. */
public abstract class CostTermContract {
    private static final Layout LAYOUT = Fixtures.CORRIDOR.layout();
    private static final int STEPS = 20;

    /** Neither is 1 or 0, so that slopes which ignore the weight, or overwrite what is there, are found. */
    private static final double WEIGHT = 1.7;

    private static final double EARLIER_SLOPE = 0.3;

    /** For subclasses. */
    protected CostTermContract() {}

    /** Makes the term or the cap, for {@link Fixtures#CORRIDOR}. */
    protected abstract CostTerm term();

    /** A step's numbers in one vector: controls, hours in the queues, hours on the sections, speeds. */
    private static double[] randomNumbers(SplittableRandom random) {
        return Stream.of(
                        Fixtures.randomControl(LAYOUT, random),
                        random.doubles(LAYOUT.origins(), 0.01, 1).toArray(),
                        random.doubles(LAYOUT.sections(), 0.01, 1).toArray(),
                        random.doubles(LAYOUT.sections(), 1, 120).toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static TrafficStep step(double[] numbers) {
        TrafficStep step = new TrafficStep(LAYOUT);
        step.begin(0.5, 10.0 / 3600, numbers);
        int queues = LAYOUT.controls();
        int hours = queues + LAYOUT.origins();
        int speeds = hours + LAYOUT.sections();
        IntStream.range(0, LAYOUT.origins()).forEach(origin -> step.queued(origin, numbers[queues + origin]));
        IntStream.range(0, LAYOUT.sections()).forEach(i -> step.drove(i, numbers[hours + i], numbers[speeds + i]));
        return step;
    }

    /** In the order of the numbers. */
    private static List<double[]> parts(Slopes slopes) {
        return List.of(slopes.byControl(), slopes.byQueuedH(), slopes.byVehicleHours(), slopes.bySpeed());
    }

    private static String nameOf(int number) {
        List<String> names = new ArrayList<>();
        IntStream.range(0, LAYOUT.controls()).forEach(i -> names.add("byControl()[" + i + "]"));
        IntStream.range(0, LAYOUT.origins()).forEach(i -> names.add("byQueuedH()[" + i + "]"));
        IntStream.range(0, LAYOUT.sections()).forEach(i -> names.add("byVehicleHours()[" + i + "]"));
        IntStream.range(0, LAYOUT.sections()).forEach(i -> names.add("bySpeed()[" + i + "]"));
        return names.get(number);
    }

    @Test
    final void amountsAreFiniteAndRepeatable() {
        CostTerm term = term();
        SplittableRandom random = new SplittableRandom(4);
        for (int i = 0; i < STEPS; i++) {
            double[] numbers = randomNumbers(random);
            if (i == 0) {
                Arrays.fill(numbers, LAYOUT.controls(), numbers.length, 0);
            }
            assertThat(term.amount(step(numbers)))
                    .as("The amount is not finite. The usual cause is dividing by the hours of an empty cell, or by a"
                            + " speed of zero")
                    .isFinite()
                    .as("The amount depends on earlier calls. The usual cause is a running total in a field; return"
                            + " what this one step adds")
                    .isEqualTo(term().amount(step(numbers)));
        }
    }

    @Test
    final void theSlopesAgreeWithFiniteDifferences() {
        CostTerm term = term();
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < STEPS; i++) {
            double[] numbers = randomNumbers(random);
            Slopes slopes = new Slopes(LAYOUT);
            parts(slopes).forEach(part -> Arrays.fill(part, EARLIER_SLOPE));
            term.addSlopes(step(numbers), WEIGHT, slopes);
            double[] added = parts(slopes).stream()
                    .flatMapToDouble(Arrays::stream)
                    .map(slope -> (slope - EARLIER_SLOPE) / WEIGHT)
                    .toArray();
            // A term may be in any unit, so it is measured by its largest slope.
            double largest = Arrays.stream(added).map(Math::abs).max().orElseThrow();
            double scale = largest > 0 ? largest : 1;
            Differences.check(
                    number -> "addSlopes gives a wrong " + nameOf(number) + ". The usual causes are = in place of +=,"
                            + " leaving out the weight, and forgetting the neighbouring cell. The values that follow"
                            + " are in units of " + scale + ".",
                    Arrays.stream(added).map(slope -> slope / scale).toArray(),
                    numbers,
                    moved -> term.amount(step(moved)) / scale);
        }
    }

    @Test
    final void aCapsLimitIsPositive() {
        CostTerm term = term();
        assumeTrue(term instanceof Cap, "The term is no cap");
        assertThat(((Cap) term).limit())
                .as("The cap's limit is not a positive number, so no excess can be measured against it. The usual"
                        + " cause is a parameter that was not read")
                .isFinite()
                .isPositive();
    }
}
