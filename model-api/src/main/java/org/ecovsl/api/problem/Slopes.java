package org.ecovsl.api.problem;

import java.util.Arrays;
import org.ecovsl.api.Layout;

/** The derivatives of a cost by each number of a {@link TrafficStep}. A reusable buffer of live arrays. */
public final class Slopes {
    private final double[] byControl;
    private final double[] byQueuedH;
    private final double[] byVehicleHours;
    private final double[] bySpeed;

    /** Starts with every derivative at zero. */
    public Slopes(Layout layout) {
        byControl = new double[layout.controls()];
        byQueuedH = new double[layout.origins()];
        byVehicleHours = new double[layout.sections()];
        bySpeed = new double[layout.sections()];
    }

    /** By {@link TrafficStep#control}, for each sign and meter. */
    public double[] byControl() {
        return byControl;
    }

    /** By {@link TrafficStep#queuedH}, for each origin. */
    public double[] byQueuedH() {
        return byQueuedH;
    }

    /** By {@link TrafficStep#vehicleHours}, for each section. */
    public double[] byVehicleHours() {
        return byVehicleHours;
    }

    /** By {@link TrafficStep#speedKmh}, for each section. */
    public double[] bySpeed() {
        return bySpeed;
    }

    void clear() {
        Arrays.fill(byControl, 0);
        Arrays.fill(byQueuedH, 0);
        Arrays.fill(byVehicleHours, 0);
        Arrays.fill(bySpeed, 0);
    }
}
