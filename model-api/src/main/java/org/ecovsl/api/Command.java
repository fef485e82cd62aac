package org.ecovsl.api;

/**
 * What signs and meters show until the next decision: each jumps to its start value, then moves linearly to its end
 * value. A reusable buffer.
 */
public final class Command {
    private final double[] start;
    private final double[] end;
    private double durationH;

    /** Makes an empty command for the layout's signs and meters. */
    public Command(Layout layout) {
        start = new double[layout.controls()];
        end = new double[layout.controls()];
    }

    /** The time until the next decision. */
    public double durationH() {
        return durationH;
    }

    /** A control's first value. */
    public double start(int index) {
        return start[index];
    }

    /** A control's last value. */
    public double end(int index) {
        return end[index];
    }

    /** A control's value at a time after the decision. */
    public double at(int index, double elapsedH) {
        return start[index] + (end[index] - start[index]) * (elapsedH / durationH);
    }

    /** Sets {@link #durationH()}. */
    public void setDurationH(double value) {
        durationH = value;
    }

    /** Moves a control from one value to another. */
    public void ramp(int index, double from, double to) {
        start[index] = from;
        end[index] = to;
    }

    /** Holds a control at one value. */
    public void hold(int index, double value) {
        ramp(index, value, value);
    }
}
