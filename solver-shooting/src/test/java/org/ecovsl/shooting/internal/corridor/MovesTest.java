package org.ecovsl.shooting.internal.corridor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Road;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.doubt.Future;
import org.ecovsl.lwr.LwrModel;
import org.junit.jupiter.api.Test;

class MovesTest {
    private static final double STEP_H = 1.0 / 60;
    private static final int HORIZON_STEPS = 20;
    private static final ControlSetup SETUP = new ControlSetup(40, 120, STEP_H, HORIZON_STEPS * STEP_H);
    private static final Layout TWO_SIGNS_AND_A_METER = new Layout(2, 4, 2, 1);

    /** Three moves. Of the horizon only the time grid counts, so any model will do. */
    private static Moves moves(int stepsPerMove, int outlookSteps, int now) {
        Horizon horizon = new Horizon(new LwrModel(new Road(10, 120, 24, 8400)), SETUP, HORIZON_STEPS, outlookSteps);
        horizon.setStartH(now * STEP_H);
        return new Moves(new Moves.Shape(3, stepsPerMove), TWO_SIGNS_AND_A_METER, SETUP, horizon);
    }

    private static int[] firstSteps(Moves moves) {
        return IntStream.range(0, moves.blocks)
                .map(block -> moves.firstStepOf(block * moves.controls))
                .toArray();
    }

    private static Plan planOf(Moves moves, double[] unknowns) {
        Plan plan = new Plan(TWO_SIGNS_AND_A_METER, moves.steps);
        moves.write(unknowns, 0, plan);
        return plan;
    }

    @Test
    void withoutAnOutlookTheLastMoveLastsToTheEnd() {
        Moves moves = moves(2, 0, 7);
        assertThat(firstSteps(moves)).containsExactly(0, 2, 4);
        assertThat(moves.stepsOf(moves.unknowns - 1)).isEqualTo(16);
    }

    @Test
    void longBlocksStayOnTheQuarterHours() {
        assertThat(firstSteps(moves(1, 30, 0))).containsExactly(0, 1, 2, 3, 15, 30, 45);
        assertThat(firstSteps(moves(1, 30, 7))).containsExactly(0, 1, 2, 3, 8, 23, 38);
    }

    @Test
    void aPlanThatIsMovedOnFitsTheBlocksOfTheNextSolve() {
        SplittableRandom random = new SplittableRandom(1);
        for (int stepsPerMove = 1; stepsPerMove <= 4; stepsPerMove++) {
            for (int now = 0; now < 32; now++) {
                Moves earlier = moves(stepsPerMove, 60, now);
                Moves later = moves(stepsPerMove, 60, now + 1);
                Plan plan = planOf(earlier, earlier.each(i -> random.nextDouble()));
                Plan movedOn = new Plan(TWO_SIGNS_AND_A_METER, later.steps);
                for (int control = 0; control < later.controls; control++) {
                    double[] values = plan.end(control);
                    Arrays.setAll(movedOn.end(control), step -> values[Math.min(step + 1, values.length - 1)]);
                }
                Plan fitted = planOf(later, later.nearest(List.of(movedOn)));
                for (int control = 0; control < later.controls; control++) {
                    assertThat(fitted.end(control))
                            .as("moves of %d steps, at step %d", stepsPerMove, now)
                            .containsExactly(movedOn.end(control), within(1e-10));
                }
            }
        }
    }

    @Test
    void anUnknownsCounterpartEndedAtTheSameTime() {
        // On the clock, the blocks end at 1, 2, 3, 15, 30, 45, 50 and then at 2, 3, 4, 15, 30, 45, 51.
        Moves earlier = moves(1, 30, 0);
        Moves later = moves(1, 30, 1);
        int meter = 2;
        assertThat(IntStream.range(0, later.blocks).map(block -> later.counterpartIn(earlier, 3 * block + meter)))
                .containsExactly(3 + meter, 6 + meter, -1, 9 + meter, 12 + meter, 15 + meter, -1);
    }

    @Test
    void theGradientByAnUnknownAddsUpItsStepsTimesItsRange() {
        Moves moves = moves(2, 0, 0);
        Plan gradient = new Plan(TWO_SIGNS_AND_A_METER, moves.steps);
        for (int control = 0; control < moves.controls; control++) {
            Arrays.fill(gradient.start(control), 1);
            Arrays.fill(gradient.end(control), 2);
        }
        assertThat(moves.gather(0, gradient)).containsExactly(480, 480, 6, 480, 480, 6, 3840, 3840, 48);
    }

    @Test
    void tooManyUnknownsAreRefused() {
        Layout manySigns = new Layout(1, 101, 101, 0);
        assertThatThrownBy(() -> Moves.Shape.of(new CorridorSettings(20, 1, 3, 40), manySigns, SETUP))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2020 unknowns");
    }

    @Test
    void futuresShareTheFirstMoveAndNoOther() {
        TrafficModel model = new LwrModel(new Road(10, 120, 24, 8400));
        Horizon horizon = new Horizon(model, SETUP, 20, 30);
        horizon.setFutures(Collections.nCopies(3, new Future(model, new Horizon(model, SETUP, 20, 30), 1.0 / 3)), 1);
        Moves moves = new Moves(new Moves.Shape(3, 2), TWO_SIGNS_AND_A_METER, SETUP, horizon);
        double[] unknowns = moves.each(i -> (i + 1.0) / moves.unknowns);
        List<Plan> plans = Stream.generate(() -> new Plan(TWO_SIGNS_AND_A_METER, moves.steps))
                .limit(3)
                .toList();
        IntStream.range(0, 3).forEach(future -> moves.write(unknowns, future, plans.get(future)));

        for (int step = 0; step < moves.steps; step++) {
            int at = step;
            assertThat(plans.stream().map(plan -> plan.end(1)[at]).distinct()).hasSize(step < 2 ? 1 : 3);
        }
        assertThat(moves.nearest(plans)).containsExactly(unknowns, within(1e-12));
    }
}
