package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stranger's jar, in good and bad condition. */
public class PluginsTest {
    private static final Parameter<Double> LIMIT =
            Parameter.number("limit_kmh", "The limit", 1, 300).withDefault(90);

    @TempDir
    Path folder;

    static final class Steady implements Controller {
        private final double limitKmh;

        @Inject
        Steady(Settings settings, Road road) {
            limitKmh = settings.get(LIMIT);
            if (limitKmh > road.freeSpeedKmh()) {
                throw new InputException("limit_kmh: is above the free speed.");
            }
        }

        @Override
        public void decide(Measurement measurement, Command command) {
            command.setDurationH(1);
            command.hold(0, limitKmh);
        }
    }

    /** Offers a new controller. */
    public static final class Good extends Plugin {
        @Override
        protected void configure() {
            addController("steady", "One limit", Steady.class, LIMIT);
        }
    }

    /** Takes a built-in name. */
    public static final class Clashing extends Plugin {
        @Override
        protected void configure() {
            addController("mpc", "One limit", Steady.class);
        }
    }

    /** Fails while it registers. */
    public static final class Failing extends Plugin {
        @Override
        protected void configure() {
            throw new IllegalStateException("no licence file");
        }
    }

    private void install(String className) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(className.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void aPluggedInPartIsListedCheckedAndRun() throws IOException {
        install(Good.class.getName());
        assertThat(Call.of("list", "--plugins", folder).succeeded().out()).contains("steady", "control.limit_kmh = 90");
        Call.of("check", Call.PAPER, "--plugins", folder, "--set=control=steady", "--set=control.limit_kmh=200")
                .refused("error: control.limit_kmh: is above the free speed.");
        Call run = Call.of(
                "run",
                Call.PAPER,
                "--plugins",
                folder,
                "--set=control=steady",
                "--json",
                "--out",
                folder.resolve("out"));
        assertThat(run.json().get("travel_time_min").asDouble()).isCloseTo(8.053739, withinPercentage(0.02));
    }

    @Test
    void aFolderWithoutAPluginIsWarnedOf() {
        assertThat(Call.of("list", "--plugins", folder).succeeded().err())
                .contains("adds no part", "META-INF/services");
    }

    @Test
    void aBadPluginIsNamed() throws IOException {
        install(Clashing.class.getName());
        Call.of("list", "--plugins", folder).refused("the name 'mpc' is taken by both", Steady.class.getName());
        install(Failing.class.getName());
        Call.of("list", "--plugins", folder).refused(Failing.class.getName(), "no licence file");
        install("example.Absent");
        Call.of("list", "--plugins", folder).refused("example.Absent");
        Files.writeString(folder.resolve("plugin.jar"), "half a download");
        Call.of("list", "--plugins", folder).refused("plugin.jar is not a readable jar");
        Call.of("list", "--plugins", folder.resolve("absent")).refused("readable folder");
    }
}
