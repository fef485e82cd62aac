package org.ecovsl.api;

import org.jspecify.annotations.Nullable;

/** An outside simulator has failed, or a part has given a number that is not finite. The message is meant for the user; the command line exits with 1. */
public final class PlantException extends RuntimeException {
    /** Reports a failure. */
    public PlantException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
