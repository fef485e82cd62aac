package org.ecovsl.scenario.internal;

import java.util.Optional;
import org.ecovsl.api.DetectorSetup;

/**
 * The block {@code detectors}.
 *
 * @param hasDetectors whether the scenario has the block, so that the controller may not read the plant's state
 * @param detectors perfect ones if it has not
 */
public record Sensing(boolean hasDetectors, Optional<DetectorSetup> detectors) {
    static Sensing read(Block root) {
        root.expect("detectors");
        return root.given("detectors").isPresent()
                ? new Sensing(true, FieldKeys.detectors(root.child("detectors")))
                : new Sensing(false, Optional.of(DetectorSetup.PERFECT));
    }
}
