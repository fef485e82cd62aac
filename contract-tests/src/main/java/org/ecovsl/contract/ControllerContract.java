package org.ecovsl.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Layout;
import org.ecovsl.api.TrafficModel;
import org.junit.jupiter.api.Test;

/** A controller in a closed loop with a model, under seeded random demand. */
public abstract class ControllerContract {
    /** For subclasses. */
    protected ControllerContract() {}

    /** Makes the controller, for {@link Fixtures#SETUP}. */
    protected abstract Controller controller();

    /** What it controls: by default a point queue on {@link Fixtures#ROAD}. */
    protected TrafficModel plant() {
        return new PointQueue();
    }

    /** Every value of every command, each checked against its bounds. */
    private List<Double> commands(Controller controller, double demandShare) {
        TrafficModel plant = plant();
        Layout layout = plant.layout();
        SplittableRandom random = new SplittableRandom(3);
        double[] control = Fixtures.SETUP.uncontrolled(layout);
        double[] state = plant.initialState(control);
        double[] demandVph = new double[layout.origins()];
        Arrays.fill(demandVph, Double.NaN);
        List<Double> values = new ArrayList<>();
        for (double timeH = 0; timeH < 0.5; ) {
            Command command = new Command(layout);
            IntStream.range(0, control.length).forEach(index -> command.hold(index, Double.NaN));
            controller.decide(Fixtures.measure(plant, state, timeH, control, demandVph), command);
            assertThat(command.durationH())
                    .as("The command has no positive, finite duration. The usual cause is a decide that does not"
                            + " call setDurationH")
                    .isFinite()
                    .isPositive();
            for (int index = 0; index < control.length; index++) {
                boolean isSign = index < layout.signs();
                List<Double> ends = List.of(command.start(index), command.end(index));
                assertThat(ends)
                        .as(
                                "Control %d is not set, or is out of its bounds. The usual causes are leaving out a sign"
                                        + " or meter, giving a meter a limit, and using the first decision's demand, which is NaN",
                                index)
                        .allSatisfy(value -> assertThat(value)
                                .isBetween(
                                        isSign ? Fixtures.SETUP.minLimitKmh() : 0,
                                        isSign ? Fixtures.SETUP.maxLimitKmh() : 1));
                values.addAll(ends);
                control[index] = command.end(index);
            }
            demandVph = Arrays.stream(Fixtures.randomDemandVph(layout, random))
                    .map(flowVph -> demandShare * flowVph)
                    .toArray();
            Fixtures.advance(plant, state, control, demandVph, command.durationH(), new Bill());
            timeH += command.durationH();
        }
        return values;
    }

    @Test
    final void everyControlIsSetWithinItsBoundsFromNoDemandToFarTooMuch() {
        for (double demandShare : new double[] {0, 1, 3}) {
            assertThat(commands(controller(), demandShare)).isNotEmpty();
        }
    }

    /** A study reuses a controller, and its results must not depend on the order of the runs. */
    @Test
    final void aResetControllerIsAsNew() {
        Controller used = controller();
        for (double demandShare : new double[] {3, 0.3, 1}) {
            commands(used, demandShare);
            used.reset();
            assertThat(commands(used, 1))
                    .as("After reset the controller decides otherwise than a new one. The usual cause is a field,"
                            + " solver or forecaster that reset does not clear")
                    .isEqualTo(commands(controller(), 1));
            used.reset();
        }
    }
}
