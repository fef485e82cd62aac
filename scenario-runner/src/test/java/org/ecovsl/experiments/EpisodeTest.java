package org.ecovsl.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.control.Episode;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.StepResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scenario that is stepped from outside. */
class EpisodeTest {
    private static double play(Episode episode, long seed, Controller controller) {
        episode.reset(seed);
        controller.reset();
        Command command = new Command(episode.layout());
        double cost = 0;
        while (!episode.isOver()) {
            controller.decide(episode.observe(), command);
            cost += episode.step(command).cost();
        }
        return cost;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            paper     | objective.speed_basis=running
            paper     | objective.speed_basis=journey
            paper     | detectors={relative_sd: 0.05, delay_s: 60}
            hegyi     | objective.emission_weight=0.5
            lane-drop | detectors={relative_sd: 0.05}
            """)
    void stepsGiveTheFiguresOfARunAndTheirCostsAddUp(String name, String key) {
        Scenario scenario = Bundled.scenario(name)
                .with(key)
                .with("noise={relative_sd: 0.02, seed: 7}")
                .with("control", name.equals("paper") ? "mpc" : "feedback");
        Experiment experiment = Experiment.of(scenario);
        Outcome run = experiment.runControlled(sample -> {});
        try (Episode episode = experiment.newEpisode()) {
            double otherSeed = play(episode, 8, experiment.newController());
            double cost = play(episode, 7, experiment.newController());

            assertThat(episode.outcome().objective()).isCloseTo(run.objective(), withinPercentage(1e-9));
            assertThat(episode.outcome().totalTimeVehH()).isCloseTo(run.totalTimeVehH(), withinPercentage(1e-9));
            assertThat(cost)
                    .isCloseTo(run.objective() * run.vehicles(), withinPercentage(1e-9))
                    .isNotEqualTo(otherSeed);
        }
    }

    /** In a minute, 100 vehicles each drive 10 km at 100 km/h. */
    @Test
    void aStepCostsWhatItsVehiclesDoAndABadOneChangesNothing() {
        Scenario steady = Bundled.scenario("paper")
                .with("demand.points=[[0, 6000], [0.05, 6000]]")
                .with("objective.emission_weight", 0);
        try (Episode episode = Experiment.of(steady).newEpisode()) {
            assertThatThrownBy(episode::observe).hasMessageContaining("reset first");
            episode.reset(1);
            assertThatThrownBy(() -> episode.step(Double.NaN))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("sign 1 a limit of NaN");
            assertThatThrownBy(() -> episode.step(100, 1))
                    .hasMessageContaining("needs 1 limit(s) and 0 metering rate(s)");
            assertThatThrownBy(episode::outcome).hasMessageContaining("not over");

            StepResult first = episode.step(100);
            assertThat(first.cost()).isCloseTo(10, within(1e-9));
            assertThat(first.timeVehH()).isCloseTo(10, within(1e-9));
            assertThat(episode.observe().demandVph(0)).isCloseTo(6000, within(1e-6));
            assertThat(episode.step(100).isOver()).isFalse();
            StepResult last = episode.step(100);
            assertThat(last.isOver()).isTrue();
            assertThat(last.emissionsG().get("CO2"))
                    .isCloseTo(episode.outcome().emissionsG().get("CO2") / 3, withinPercentage(1e-7));
            assertThatThrownBy(() -> episode.step(100)).hasMessageContaining("is over");
        }
    }

    @Test
    void anEstimatorSeesEveryReportWhetherTheCallerLooksOrNot() {
        try (Episode episode = Experiment.of(Bundled.scenario("lane-drop").with("detectors={relative_sd: 0.05}"))
                .newEpisode()) {
            double[] densitiesVpk = new double[2];
            for (int looks = 0; looks < 2; looks++) {
                episode.reset(3);
                for (int step = 0; step < 20; step++) {
                    IntStream.range(0, 2 * looks).forEach(again -> episode.observe());
                    episode.step(80, 80);
                }
                densitiesVpk[looks] = episode.observe().densityVpk(10);
            }
            assertThat(densitiesVpk[0]).isPositive().isEqualTo(densitiesVpk[1]);
        }
    }
}
