package org.ecovsl.detector;

import java.time.LocalDateTime;
import org.ecovsl.api.DemandProfile;

/**
 * What a detector file says.
 *
 * @param start the clock time at which the profile's time is zero
 * @param profile each count held over its interval
 * @param reading a sentence on how the file was read, for the user to verify
 */
public record Counts(LocalDateTime start, DemandProfile profile, String reading) {}
