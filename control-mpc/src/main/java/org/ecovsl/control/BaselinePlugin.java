package org.ecovsl.control;

import org.ecovsl.api.Plugin;

/** Offers the controllers {@code none} and {@code schedule}. */
public final class BaselinePlugin extends Plugin {
    @Override
    protected void configure() {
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
