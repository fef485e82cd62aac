package org.ecovsl.scenario.internal;

import java.util.Map;
import java.util.Optional;
import org.ecovsl.api.NominalDemand;

/**
 * The key {@code control.forecast.profile}: the demand that a forecaster is told before the run.
 *
 * @param source where it comes from: {@code demand}, {@code none}, {@code points} or {@code file}
 * @param nominal the demand at each origin
 */
public record Foreknowledge(String source, Optional<NominalDemand> nominal) {
    /** The key is a word, or a block like {@code demand}. */
    static Foreknowledge read(Block forecast, Traffic traffic) {
        if (forecast.given(Keys.PROFILE.key()).orElse("") instanceof Map) {
            DemandSource known = traffic.mainline().forecast(forecast.child(Keys.PROFILE.key()));
            return new Foreknowledge(known.kind(), traffic.demandWith(known).map(NominalDemand::new));
        }
        String source = forecast.read(Keys.PROFILE).orElse("none");
        return new Foreknowledge(
                source,
                source.equals("none")
                        ? Optional.of(NominalDemand.NONE)
                        : traffic.demand().map(NominalDemand::new));
    }
}
