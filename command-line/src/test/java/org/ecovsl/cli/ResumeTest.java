package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Objective;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.study.Study;
import org.ecovsl.study.StudyResult;
import org.ecovsl.study.Variants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies that are interrupted, extended or split give the files of one that is not. */
class ResumeTest {
    private static final List<String> RESULTS = List.of("summary.json", "runs.csv", "scenario.yaml", "report.html");

    @TempDir
    Path folder;

    private Call study(String out, Object... options) {
        return Call.of(Stream.concat(
                        Stream.of(
                                "robustness",
                                Call.PAPER,
                                "--set=demand.points=[[0, 6000], [0.25, 9500], [0.5, 5000]]",
                                "--vary=objective.emission_weight=0.3,0.6",
                                "--out",
                                folder.resolve(out)),
                        Stream.of(options))
                .toArray());
    }

    private Call merge(String... shards) {
        return Call.of(Stream.concat(
                        Stream.of("merge", "--out", folder.resolve("merged")),
                        Stream.of(shards).map(folder::resolve))
                .toArray());
    }

    private void assertSameResults(String one, String other) {
        RESULTS.forEach(name -> assertThat(folder.resolve(one).resolve(name))
                .hasSameBinaryContentAs(folder.resolve(other).resolve(name)));
    }

    private void cut(String out, double share) throws IOException {
        try (FileChannel journal =
                FileChannel.open(folder.resolve(out).resolve("runs.journal"), StandardOpenOption.WRITE)) {
            journal.truncate((long) (share * journal.size()));
        }
    }

    @Test
    void aJournalCutAnywhereResumesToTheSameResults() throws IOException {
        study("whole", "--runs=12").succeeded();
        study("cut", "--runs=12").succeeded();
        for (double share : new double[] {0.999, 0.61, 0.002, 0}) {
            cut("cut", share);
            assertThat(study("cut", "--runs=12", "--threads=3")
                            .succeeded()
                            .err()
                            .contains("resuming"))
                    .isEqualTo(share > 0.5);
            assertSameResults("whole", "cut");
        }
    }

    @Test
    void aDamagedRunIsMadeAgainAndOnlyThatOne() throws IOException {
        study("whole", "--runs=5").succeeded();
        study("damaged", "--runs=5").succeeded();
        Path journal = folder.resolve("damaged/runs.journal");
        Files.writeString(journal, Files.readString(journal).replaceFirst("(\"index\":3,\"objective\":)0", "$19"));
        assertThat(study("damaged", "--runs=5").succeeded().err()).contains("resuming: 9 of 10");
        assertSameResults("whole", "damaged");
    }

    @Test
    void aStudyGrowsAndShrinksWithoutLosingRuns() {
        study("whole", "--runs=8").succeeded();
        study("grown", "--runs=3").succeeded();
        assertThat(study("grown", "--runs=8").succeeded().err()).contains("resuming: 6 of 16");
        assertThat(study("grown", "--runs=2").succeeded().err()).contains("keeps more runs");
        assertThat(study("grown", "--runs=8").succeeded().err()).contains("resuming: 16 of 16");
        assertSameResults("whole", "grown");
    }

    @Test
    void aChangedStudyIsRefusedAndNothingIsLost() throws IOException {
        study("out", "--runs=2").succeeded();
        String journal = Files.readString(folder.resolve("out/runs.journal"));
        study("out", "--runs=2", "--set=road.length_km=9")
                .refused("road.length_km is 10 in one and 9 in the other", "--restart");
        study("out", "--runs=2", "--seed=2").refused("noise.seed is 1 in one and 2");
        study("out", "--runs=2", "--set=control.signs.min_hold_s=60").refused("control.signs.");
        study("out", "--runs=2", "--vary=model=lwr").refused("--vary is");
        study("out", "--runs=2", "--shard=1/2").refused("the shard is 1/1 in one and 1/2");
        assertThat(folder.resolve("out/runs.journal")).hasContent(journal);
        assertThat(study("out", "--runs=2", "--seed=2", "--restart").succeeded().err())
                .doesNotContain("resuming");
    }

    @Test
    void aDataFileIsKnownByItsContent() throws IOException {
        String counts = "time,flow_vph\n2024-05-06 07:00,6000\n2024-05-06 07:15,8000\n2024-05-06 07:30,7000\n";
        study("out", "--runs=2", "--set=demand.file=" + Files.writeString(folder.resolve("a.csv"), counts))
                .succeeded();
        study("out", "--runs=2", "--set=demand.file=" + Files.writeString(folder.resolve("b.csv"), counts))
                .succeeded();
        study(
                        "out",
                        "--runs=2",
                        "--set=demand.file="
                                + Files.writeString(folder.resolve("b.csv"), counts.replace("8000", "8001")))
                .refused("demand.file is content");
    }

    @Test
    void aChangeThatNoKeyShowsIsRefused() throws IOException {
        Variants grid = Variants.of(Scenario.load(Call.PAPER));
        Study.of(grid).withRuns(2).run(folder);
        Study changed = Study.of(
                        grid,
                        Catalogue.installed()
                                .withOverrides(
                                        binder -> binder.bind(Objective.class).toInstance(Objective.paper(0.34))))
                .withRuns(4);
        assertThatThrownBy(() -> changed.run(folder)).hasMessageContaining("run 1 no longer gives its saved result");
        assertThat(StudyResult.load(List.of(folder)).runs()).isEqualTo(2);
    }

    @Test
    void aRestartLeavesNoResultOfTheOldStudy() throws IOException {
        study("out", "--runs=2").succeeded();
        Study.of(Variants.of(Scenario.load(Call.PAPER)))
                .withRuns(1)
                .withRestart()
                .run(folder.resolve("out"));
        RESULTS.forEach(name -> assertThat(folder.resolve("out").resolve(name)).doesNotExist());
    }

    @Test
    void aUsersOwnJournalIsLeftAlone() throws IOException {
        Path mine =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("runs.journal"), "mine");
        study("out", "--runs=2", "--restart").refused("was not written by ecovsl");
        assertThat(mine).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void mergedShardsAreTheWholeStudy(int count) throws IOException {
        study("whole", "--runs=4").succeeded();
        long rows = 0;
        for (int shard = 1; shard <= count; shard++) {
            study("s" + shard, "--runs=4", "--shard=" + shard + "/" + count).succeeded();
            rows += Files.readAllLines(folder.resolve("s" + shard + "/runs.csv"))
                            .size()
                    - 1;
        }
        assertThat(rows).isEqualTo(8);
        merge(IntStream.range(0, count).mapToObj(i -> "s" + (count - i)).toArray(String[]::new))
                .succeeded();
        assertSameResults("whole", "merged");
        assertThat(study("merged", "--runs=4").succeeded().err()).contains("resuming: 8 of 8");
    }

    @Test
    void mergeNamesEveryShardThatIsWrong() throws IOException {
        study("a", "--runs=6", "--shard=1/3").succeeded();
        study("b", "--runs=6", "--shard=2/3").succeeded();
        study("c", "--runs=6", "--shard=3/3").succeeded();
        study("seed", "--runs=6", "--shard=3/3", "--seed=9").succeeded();
        study("runs", "--runs=5", "--shard=3/3").succeeded();
        study("half", "--runs=6", "--shard=2/2").succeeded();
        merge("a", "c").refused("missing: 2/3");
        merge("a", "b", "c", "b").refused("Shard 2/3 is repeated");
        merge("a", "b", "seed", "runs", "half", "absent")
                .refused("noise.seed is 1 in one and 9", "--runs is 6", "1/3 in one and 2/2", "has no study.json");
        cut("c", 0.2);
        merge("a", "b", "c").refused("shard 3/3 is not finished");
        Files.writeString(folder.resolve("c/study.json"), "{\"format\": 2}");
        merge("c").refused("has format 2");
        Files.writeString(folder.resolve("c/study.json"), "{\"format\": 1, \"scen");
        merge("c").refused("study.json: cannot be read");
        assertThat(folder.resolve("merged")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/2", "3/2", "1", "a/b", "1/0"})
    void aMalformedShardIsRefused(String shard) {
        study("out", "--shard=" + shard).refused("--shard: is '" + shard + "'", "I from 1 to N");
    }
}
