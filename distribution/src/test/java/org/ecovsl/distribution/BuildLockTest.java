package org.ecovsl.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's launcher, while a first one on the node "north" holds the lock in a build that does not end. */
@DisabledOnOs(OS.WINDOWS)
class BuildLockTest {
    @TempDir
    Path checkout;

    private Path lock;
    private Installation.Started first;

    @BeforeEach
    void startABuild() throws IOException, InterruptedException {
        Files.copy(Path.of(System.getProperty("ecovsl.root"), "ecovsl"), checkout.resolve("ecovsl"));
        lock = checkout.resolve("target/launcher/lock");
        first = launch("north", "touch building; exec sleep 60", 0);
        Installation.await(() -> Files.exists(checkout.resolve("building")));
    }

    @AfterEach
    void stopTheBuild() {
        first.kill();
    }

    private Installation.Started launch(String node, String build, int waitS) throws IOException {
        MockCommands commands = new MockCommands(Files.createTempDirectory(checkout, "bin"))
                .with("uname", "echo " + node)
                .with("mvn", build);
        return new Installation(checkout, checkout)
                .start(Map.of("PATH", commands.path(), "ECOVSL_LOCK_WAIT_S", String.valueOf(waitS)), "sh", "ecovsl");
    }

    private void assertLockIsRespectedOn(String node) throws IOException, InterruptedException {
        Path owner = Files.readSymbolicLink(lock);
        Installation.Started second = launch(node, "exit 1", 1);
        assertThat(second.status()).isOne();
        assertThat(second.err())
                .contains(
                        "process " + first.process().pid() + " on north still holds",
                        "remove " + lock.getParent().toRealPath())
                .doesNotContain("building...");
        assertThat(Files.readSymbolicLink(lock)).isEqualTo(owner);
    }

    @Test
    void aLiveLockIsKept() throws IOException, InterruptedException {
        assertLockIsRespectedOn("north");
    }

    /** To another node, a live owner looks as a dead one does here: there is no such process. */
    @Test
    void anotherNodeNeverTakesOverAndSaysWhatToDo() throws IOException, InterruptedException {
        first.kill();
        assertLockIsRespectedOn("south");
    }

    @Test
    void theSameNodeTakesOverFromAKilledLauncher() throws IOException, InterruptedException {
        first.kill();
        Installation.Started second = launch("north", "exit 1", 0);
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("building...").doesNotContain("waiting");
        assertThat(Files.exists(lock, LinkOption.NOFOLLOW_LINKS)).isFalse();
    }

    @Test
    void aWaiterGoesOnWhenTheLockIsRemoved() throws IOException, InterruptedException {
        Installation.Started second = launch("south", "exit 1", 60);
        Installation.await(() -> second.err().contains("waiting"));
        Files.delete(lock);
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("building...");
    }
}
