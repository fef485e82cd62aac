package org.ecovsl.control;

import org.ecovsl.api.Plugin;

/** Offers the controllers {@code none} and {@code schedule}. */
public final class BaselinePlugin extends Plugin {
    @Override
    protected void configure() {
        addController("none", "The highest limit throughout", NoControl.class);
        addController(
                "schedule", "Given limits from given times", ScheduleController.class, ScheduleController.SCHEDULE);
    }
}
