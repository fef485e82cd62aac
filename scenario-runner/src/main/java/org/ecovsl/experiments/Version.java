package org.ecovsl.experiments;

import org.ecovsl.scenario.internal.Release;

/** Which ecovsl this is. */
public final class Version {
    /** The format of the scenarios that are read and the results that are written. */
    public static final long FORMAT = Release.FORMAT;

    private Version() {}

    /** The release, such as 1.2.0. */
    public static String release() {
        return Release.name();
    }
}
