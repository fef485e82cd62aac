package org.ecovsl.control;

import jakarta.inject.Inject;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.control.internal.Grid;
import org.ecovsl.control.internal.estimation.Belief;
import org.ecovsl.control.internal.estimation.Errors;
import org.ecovsl.control.internal.estimation.Observer;
import org.ecovsl.control.internal.estimation.Update;

/**
 * An extended Kalman filter on the prediction model, for demands, queues and densities.
 *
 * <p>A loop's mean over an interval depends on the state at the interval's start. So the filter estimates that state,
 * and the model carries it on to the present, which also makes up for any delay. Where the road is being learnt, the
 * model is that of the likeliest road.
 */
public final class KalmanEstimator implements Estimator {
    /** How far the model is trusted. */
    public static final Parameter<Double> MODEL_SD = Parameter.number(
                    "model_sd", "The error that the model adds to a density in a minute, as a share of it", 1e-4, 1)
            .withDefault(0.02);

    /** How far a detector is trusted, beyond its known noise. */
    public static final Parameter<Double> DETECTOR_SD = Parameter.number(
                    "detector_sd",
                    "How far a station's noise-free report may differ from its cell's mean, as a share of it",
                    1e-3,
                    1)
            .withDefault(0.05);

    /** How fast demand wanders. */
    public static final Parameter<Double> DEMAND_SD = Parameter.number(
                    "demand_sd", "The change in demand in a minute, as a share of it", 1e-4, 1)
            .withDefault(0.02);

    private static final int MAX_SECTIONS = 300;
    private static final double ROUNDING_H = 10 * Grid.ROUNDING_H;

    /** A count without noise still gets this error, which keeps the filter's matrices invertible. */
    private static final double LEAST_COUNTER_SD = 1e-4;

    private final Observer observer;
    private final Errors errors;
    private final double intervalH;
    private Belief belief;
    private boolean hasReport;

    /**
     * Reads the parameters above.
     *
     * @throws InputException if the model has more than 300 sections
     */
    @Inject
    public KalmanEstimator(TrafficModel model, ControlSetup setup, DetectorSetup detectors, Settings settings) {
        if (model.layout().sections() > MAX_SECTIONS) {
            throw new InputException("control.estimator.name: is 'kalman', which takes at most " + MAX_SECTIONS
                    + " cells, but there are " + model.layout().sections() + ". Lengthen corridor.cell_km.");
        }
        observer = new Observer(model, setup);
        intervalH = setup.stepH();
        // A count of arrivals stands for no cell. Doubting it would make the estimate lag a rising demand unnoticed.
        errors = new Errors(
                settings.get(MODEL_SD),
                settings.get(DEMAND_SD),
                Math.hypot(detectors.relativeSd(), settings.get(DETECTOR_SD)),
                Math.max(detectors.relativeSd(), LEAST_COUNTER_SD));
        belief = Belief.initial(observer, errors, intervalH);
    }

    @Override
    public void reset() {
        observer.reset();
        belief = Belief.initial(observer, errors, intervalH);
        hasReport = false;
    }

    @Override
    public void estimate(Measurement measurement) {
        observer.note(measurement);
        measurement.belief().ifPresent(observer::believe);
        double reportedFromH = measurement.timeH() - measurement.ageH() - intervalH;
        // The first report is of the interval that begins with the initial belief; any other must be later than the
        // last.
        if (reportedFromH > belief.timeH() + (hasReport ? ROUNDING_H : -ROUNDING_H)) {
            takeIn(measurement, Math.max(reportedFromH, belief.timeH()));
        }
        describePresent(measurement);
    }

    private void takeIn(Measurement report, double startH) {
        if (!hasReport) {
            belief = belief.withDemandOf(report, observer.at, errors);
        }
        new Update(observer, errors, belief, report, startH, startH + intervalH)
                .belief()
                .ifPresent(corrected -> {
                    belief = corrected;
                    hasReport = true;
                    observer.forgetBefore(startH);
                });
    }

    private void describePresent(Measurement measurement) {
        double[] x = belief.x();
        double[] present = belief.modelState().clone();
        observer.advance(present, x, belief.timeH(), measurement.timeH(), null);
        for (int origin = 0; origin < observer.at.origins(); origin++) {
            measurement.setDemandVph(origin, hasReport ? x[observer.at.demand(origin)] : Double.NaN);
        }
        observer.model().measure(present, measurement);
        observer.stations.complete(measurement);
        measurement.setDensitySd(belief.densitySd(observer.at));
    }
}
