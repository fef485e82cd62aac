package org.ecovsl.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Objective;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values for the paper's road and demand, integrated independently in steps of 0.2 s. */
class GivenLimitsTest {
    @ParameterizedTest
    @CsvSource({
        "0 120, lwr, 0, RUNNING, 5.264739, 0.327090, 0.087746, 200.13",
        "0 120, ba-lwr, 0, RUNNING, 5.264739, 0.327090, 0.087746, 200.13",
        "0 105, lwr, 1, RUNNING, 6.330934, 0.178402, 0.088184, 351.67",
        "0 105, ba-lwr, 1, RUNNING, 6.330934, 0.178402, 0.088184, 351.67",
        "0 90, lwr, 2, RUNNING, 8.053739, 0.122173, 0.069178, 603.73",
        "0 90, ba-lwr, 2, RUNNING, 8.053739, 0.122173, 0.069178, 603.73",
        "0 90 2 105, lwr, 2, RUNNING, 7.175708, 0.150558, 0.069977, 483.93",
        "0 90 2 105, ba-lwr, 2, RUNNING, 7.464735, 0.150557, 0.071582, 572.12",
        "0 90 2 105, lwr, 2, JOURNEY, 7.175708, 0.123971, 0.064659, 483.93",
        "0 90 2 105, ba-lwr, 2, JOURNEY, 7.464735, 0.120227, 0.065516, 572.12",
        "1.5 60 1.75 120, lwr, 1, RUNNING, 6.327733, 0.312514, 0.101560, 480.86",
        "1.5 60 1.75 120, ba-lwr, 1, RUNNING, 8.093652, 0.312444, 0.121174, 965.55"
    })
    void matchesTheReference(
            String limits,
            String model,
            int thirds,
            Objective.SpeedBasis basis,
            double minutes,
            double gramsPerKm,
            double objective,
            double queue) {
        Controller schedule = Loops.schedule(
                Stream.of(limits.split(" ")).mapToDouble(Double::parseDouble).toArray());
        Outcome outcome = Loops.loop(
                        model.equals("lwr") ? Loops.LWR : Loops.BA_LWR,
                        schedule,
                        Objective.paper(thirds / 3.0).withSpeedBasis(basis),
                        Loops.DEMAND)
                .run(Noise.NONE, 0);
        assertThat(outcome.vehicles()).isCloseTo(28787.17, within(1e-6));
        assertThat(outcome.travelTimeMin()).isCloseTo(minutes, withinPercentage(0.02));
        assertThat(outcome.emissionGramsPerKm()).isCloseTo(gramsPerKm, withinPercentage(0.02));
        assertThat(outcome.objective()).isCloseTo(objective, withinPercentage(0.02));
        assertThat(outcome.maxQueueVeh()).isCloseTo(queue, withinPercentage(0.02));
    }
}
