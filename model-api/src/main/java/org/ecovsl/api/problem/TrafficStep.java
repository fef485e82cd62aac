package org.ecovsl.api.problem;

import java.util.Arrays;
import org.ecovsl.api.Internal;
import org.ecovsl.api.Layout;
import org.ecovsl.api.TrafficSink;

/** How vehicles spent one time step of a model or plant: what a {@link CostTerm} is computed from. A reusable buffer. */
public final class TrafficStep implements TrafficSink {
    final double[] control;
    final double[] queuedH;
    final double[] vehicleHours;
    final double[] speedKmh;
    private final double[] enteredVeh;
    private final Layout layout;
    private double startH;
    private double stepH;

    /** Makes an empty step. */
    public TrafficStep(Layout layout) {
        this.layout = layout;
        control = new double[layout.controls()];
        queuedH = new double[layout.origins()];
        enteredVeh = new double[layout.origins()];
        vehicleHours = new double[layout.sections()];
        speedKmh = new double[layout.sections()];
    }

    /** Forgets the last step's vehicles, ready to be handed to a model or plant as its sink. */
    public void begin(double timeH, double durationH, double[] shown) {
        startH = timeH;
        stepH = durationH;
        System.arraycopy(shown, 0, control, 0, control.length);
        Arrays.fill(queuedH, 0);
        Arrays.fill(enteredVeh, 0);
        Arrays.fill(vehicleHours, 0);
    }

    /** The numbers of origins, sections, signs and meters. */
    public Layout layout() {
        return layout;
    }

    /** The time from the start of the run to the start of this step. */
    public double startH() {
        return startH;
    }

    /** The length of the step. */
    public double stepH() {
        return stepH;
    }

    /** What a sign or meter showed. */
    public double control(int index) {
        return control[index];
    }

    /** The time that all vehicles together spent in an origin's queue. */
    public double queuedH(int origin) {
        return queuedH[origin];
    }

    /** The time that all vehicles together spent on a section. Times the speed, it gives their kilometres. */
    public double vehicleHours(int section) {
        return vehicleHours[section];
    }

    /** Their mean speed. */
    public double speedKmh(int section) {
        return speedKmh[section];
    }

    /** The vehicles that left an origin. Models give no derivative of this, so a cost term cannot use it. */
    @Internal
    public double enteredVeh(int origin) {
        return enteredVeh[origin];
    }

    @Override
    public void queued(int origin, double hours) {
        queuedH[origin] += hours;
    }

    @Override
    public void entered(int origin, double vehicles) {
        enteredVeh[origin] += vehicles;
    }

    /** Several reports for one section are joined, at the speed that keeps their kilometres. */
    @Override
    public void drove(int section, double hours, double speed) {
        double earlierH = vehicleHours[section];
        speedKmh[section] = earlierH > 0 ? (earlierH * speedKmh[section] + hours * speed) / (earlierH + hours) : speed;
        vehicleHours[section] = earlierH + hours;
    }
}
