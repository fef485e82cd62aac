package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party files that are not shipped. Without them a test is skipped, except in CI. */
final class ReferenceData {
    private ReferenceData() {}

    static Path file(String name) {
        Path file = Path.of(System.getProperty("ecovsl.referenceData", ""), name);
        assumeTrue(
                Files.exists(file) || "true".equals(System.getenv("CI")), "The reference file " + name + " is absent");
        assertThat(file).exists();
        return file;
    }
}
