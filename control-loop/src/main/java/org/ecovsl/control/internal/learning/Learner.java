package org.ecovsl.control.internal.learning;

import org.ecovsl.api.Measurement;
import org.ecovsl.api.doubt.RoadBelief;

/** One way to learn a road. */
public interface Learner {
    /** Takes in a measurement, as the plant or its detectors give it, and says what is now believed. */
    RoadBelief learn(Measurement measurement);

    /** Forgets everything, earlier days too. */
    void reset();
}
