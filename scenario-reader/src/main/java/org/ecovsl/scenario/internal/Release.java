package org.ecovsl.scenario.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Which ecovsl this is. */
public final class Release {
    /** The format of the scenarios that are read and the results that are written. */
    public static final long FORMAT = 1;

    private Release() {}

    /** The release, such as 1.2.0. */
    public static String name() {
        try (InputStream in = Objects.requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
