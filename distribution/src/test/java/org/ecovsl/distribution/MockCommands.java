package org.ecovsl.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Shell scripts in a folder that take the place of commands. */
record MockCommands(Path folder) {
    MockCommands with(String command, String script) throws IOException {
        Path file = Files.writeString(Files.createDirectories(folder).resolve(command), "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return this;
    }

    /** A value of {@code PATH} that finds them first. */
    String path() {
        return folder + File.pathSeparator + System.getenv("PATH");
    }
}
