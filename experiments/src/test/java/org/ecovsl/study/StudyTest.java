package org.ecovsl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    static final Scenario SHORT = Scenario.parse("""
            road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
            demand: {points: [[0, 6000], [0.25, 9500], [0.5, 5000]]}
            """);
    private static final Variants GRID =
            Variants.of(SHORT).vary("objective.emission_weight=0.3,0.6").vary("noise.correlation=0,0.8");

    private static double[] regrets(StudyCell cell) {
        return IntStream.range(0, cell.runs()).mapToDouble(cell::regret).toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "control.solver=indirect,direct",
                "control=open-loop,none",
                "control.forecast.profile=none",
                "objective.speed_basis=journey"
            })
    void threadsChangeNothing(String variation) {
        Study study = Study.of(Variants.of(SHORT).vary(variation)).withRuns(8);
        StudyResult one = study.withThreads(1).run();
        StudyResult five = study.withThreads(5).run();
        assertThat(five.toJson()).isEqualTo(one.toJson());
        assertThat(regrets(five.cells().get(0)))
                .containsExactly(regrets(one.cells().get(0)))
                .doesNotHaveDuplicates();
    }

    @Test
    void aRunDependsOnItsSeedCellAndNumberAlone() {
        Study study = Study.of(GRID).withRuns(5);
        StudyResult few = study.run();
        StudyResult many = study.withRuns(150).withThreads(2).run();
        double[] expected = regrets(few.cells().get(2));
        assertThat(regrets(many.cells().get(2))).startsWith(expected);
        assertThat(many.anova(5)).isEqualTo(few.anova()).isNotEqualTo(many.anova());
        Variants other = Variants.of(SHORT).vary("noise.correlation=0.5,0.0").vary("objective.emission_weight=0.6");
        assertThat(regrets(Study.of(other).withRuns(5).run().cells().get(1))).containsExactly(expected);
        assertThat(regrets(study.withSeed(2).run().cells().get(2))).doesNotContain(expected);
    }

    @Test
    void cellsThatDifferOnlyInNameHaveSeparateStreams() {
        List<StudyCell> cells =
                Study.of(Variants.of(SHORT).vary("name=a,b")).withRuns(20).run().cells();
        assertThat(cells.get(0).noiseFree()).isEqualTo(cells.get(1).noiseFree());
        assertThat(regrets(cells.get(0))).doesNotContain(regrets(cells.get(1)));
    }

    @Test
    void regretIsThatOfTwoPlainRuns() {
        StudyCell cell = Study.of(GRID).withRuns(3).run().cells().get(3);
        Scenario scenario = cell.variant().scenario();
        double base = Experiment.of(scenario).run().controlled().objective();
        double noisy = Experiment.of(scenario.with("noise.relative_sd", 0.02)
                        .with("noise.seed", cell.noise().seed()))
                .run()
                .controlled()
                .objective();
        assertThat(cell.regret(0)).isCloseTo((noisy - base) / base, within(1e-12));
        assertThat(cell.worstRegret())
                .isEqualTo(Arrays.stream(regrets(cell)).max().orElseThrow());
        assertThat(cell.meanRegret())
                .isCloseTo(Arrays.stream(regrets(cell)).average().orElseThrow(), within(1e-15));
        assertThat(cell.solves().count()).isGreaterThanOrEqualTo(3 * 30);
    }

    @Test
    void progressRisesFromNothingToAll() {
        List<Long> seen = new ArrayList<>();
        Study.of(GRID)
                .withRuns(10)
                .withThreads(3)
                .withProgress((finished, total) -> seen.add(total - finished))
                .run();
        assertThat(seen).startsWith(40L).endsWith(0L).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void anInterruptEndsTheStudy() {
        Thread caller = Thread.currentThread();
        Study study = Study.of(GRID).withRuns(100_000).withProgress((finished, total) -> {
            if (caller.equals(Thread.currentThread())) {
                caller.interrupt();
            }
        });
        assertThatThrownBy(study::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
