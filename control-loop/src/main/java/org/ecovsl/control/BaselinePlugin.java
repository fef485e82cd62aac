package org.ecovsl.control;

import org.ecovsl.api.Plugin;

/** Offers the controllers that do not predict, and the estimators. */
public final class BaselinePlugin extends Plugin {
    @Override
    protected void configure() {
        addEstimator(
                "kalman",
                "An extended Kalman filter on the prediction model",
                KalmanEstimator.class,
                KalmanEstimator.MODEL_SD,
                KalmanEstimator.DETECTOR_SD,
                KalmanEstimator.DEMAND_SD);
        addEstimator("raw", "The reports as they are, and no queues", RawEstimator.class);
        addController("none", "The highest limit throughout", NoControl.class);
        addController(
                "feedback",
                "ALINEA on meters and a PI controller on signs, for corridors",
                FeedbackController.class,
                FeedbackController.SET_POINT,
                FeedbackController.CRITICAL,
                FeedbackController.METER_GAIN,
                FeedbackController.PROPORTIONAL,
                FeedbackController.INTEGRAL);
        addController(
                "schedule", "Given limits from given times", ScheduleController.class, ScheduleController.SCHEDULE);
    }
}
