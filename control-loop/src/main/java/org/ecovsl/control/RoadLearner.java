package org.ecovsl.control;

import java.util.Optional;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.control.internal.learning.CorridorLearner;
import org.ecovsl.control.internal.learning.Learner;
import org.ecovsl.control.internal.learning.SignLearner;

/**
 * Learns each bottleneck's capacity, the free speed, the drivers' compliance and unannounced incidents, and puts them into
 * each measurement as its {@link Measurement#belief()}. It must see a measurement before any other estimator does. What it
 * learns is carried from day to day within a run.
 */
public final class RoadLearner implements Estimator {
    private final Learner learner;
    private Optional<RoadBelief> last = Optional.empty();

    /**
     * Begins in doubt of a road.
     *
     * @param capacitySd how far each capacity is doubted, as a share of it; above 0
     * @param detectors those that report, if the measurements are theirs
     */
    public RoadLearner(
            Freeway stated, ModelFactory models, ControlSetup setup, double capacitySd, DetectorSetup detectors) {
        if (!(capacitySd > 0 && capacitySd < 1)) {
            throw new IllegalArgumentException("The doubt of a capacity must lie between 0 and 1, not " + capacitySd);
        }
        TrafficModel model = models.modelOf(stated);
        learner = model instanceof SignModel sign
                ? new SignLearner(stated, models, sign, setup, capacitySd, detectors.relativeSd())
                : new CorridorLearner(stated, models, model.layout(), setup, capacitySd, detectors.relativeSd());
    }

    /** A measurement that has another learner's belief keeps it. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void estimate(Measurement measurement) {
        if (measurement.belief().isEmpty() || measurement.belief().get() == last.orElse(null)) {
            last = Optional.of(learner.learn(measurement));
            measurement.setBelief(last);
        }
    }

    @Override
    public void reset() {
        learner.reset();
    }
}
