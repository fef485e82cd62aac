package org.ecovsl.api;

import java.util.List;

/**
 * The demand that a controller may know in advance.
 *
 * @param profiles one for each origin, or none where the controller has only its measurements
 */
public record NominalDemand(List<DemandProfile> profiles) {
    /** No knowledge of the demand to come. */
    public static final NominalDemand NONE = new NominalDemand(List.of());

    /** Copies the list. */
    public NominalDemand {
        profiles = List.copyOf(profiles);
    }

    /** Whether there are profiles. */
    public boolean isKnown() {
        return !profiles.isEmpty();
    }
}
