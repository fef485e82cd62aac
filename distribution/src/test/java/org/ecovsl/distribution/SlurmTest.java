package org.ecovsl.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script that submits a study, with an {@code sbatch} that only answers as its manual says. */
@DisabledOnOs(OS.WINDOWS)
class SlurmTest {
    private static final Path ROOT = Path.of(System.getProperty("ecovsl.root"));

    @TempDir
    Path work;

    private Installation.Started submit(String answering, String... options) throws IOException {
        MockCommands slurm = new MockCommands(work.resolve("bin")).with("sbatch", "echo \"$@\" >>calls; " + answering);
        return new Installation(ROOT, work)
                .start(
                        Map.of("PATH", slurm.path()),
                        "bash",
                        ROOT.resolve("examples/slurm/submit.sh"),
                        List.of(options));
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(work.resolve("calls"));
    }

    @Test
    void theMergeWaitsForTheArray() throws IOException, InterruptedException {
        submit("echo 4711").succeeded();
        assertThat(calls()).hasSize(2);
        assertThat(calls().get(0)).startsWith("--parsable ").endsWith("/study.sbatch");
        assertThat(calls().get(1))
                .contains(" --dependency=afterok:4711 --kill-on-invalid-dep=yes ")
                .doesNotContain("--clusters");
    }

    @Test
    void theMergeGoesToTheClusterOfTheArray() throws IOException, InterruptedException {
        submit("echo '4711;north'").succeeded();
        assertThat(calls().get(1)).contains(" --clusters=north --dependency=afterok:4711 ");
    }

    @Test
    void someTasksAreSubmittedAgainWithOneMerge() throws IOException, InterruptedException {
        submit("echo 4712", "--array", "7,12", "--account=traffic").succeeded();
        assertThat(calls().get(0)).contains("--array 7,12 --account=traffic");
        assertThat(calls().get(1)).contains("--account=traffic").doesNotContain("--array", "7,12");
    }

    @Test
    void aRefusedArrayGetsNoMerge() throws IOException, InterruptedException {
        assertThat(submit("exit 1").status()).isOne();
        assertThat(calls()).hasSize(1);
    }
}
