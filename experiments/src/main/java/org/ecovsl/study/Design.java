package org.ecovsl.study;

import java.util.Map;
import java.util.Optional;
import org.ecovsl.control.Noise;

/**
 * All that decides the runs of one variant.
 *
 * @param keys its resolved scenario, as {@link Fingerprints} gives it
 * @param studySeed the seed as the user gave it
 * @param noise with the variant's own seed
 * @param reference the same in all variants of a study
 */
record Design(Variant variant, Map<String, String> keys, long studySeed, Noise noise, RegretReference reference) {
    String forecastProfile() {
        return keys.getOrDefault(Fingerprints.PROFILE, "");
    }

    Optional<String> simulator() {
        return Optional.ofNullable(keys.get(Fingerprints.SIMULATOR));
    }
}
