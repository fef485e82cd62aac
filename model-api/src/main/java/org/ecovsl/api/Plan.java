package org.ecovsl.api;

import java.util.Arrays;

/** A {@link Command} for each step of a horizon. A reusable buffer of live arrays. */
public final class Plan {
    private final double[][] start;
    private final double[][] end;
    private final double[] afterKmh;

    /** Makes an empty plan. */
    public Plan(Layout layout, int steps) {
        start = new double[layout.controls()][steps];
        end = new double[layout.controls()][steps];
        afterKmh = new double[layout.signs()];
        Arrays.fill(afterKmh, Double.NaN);
    }

    /** A control's value at the start of each step. */
    public double[] start(int control) {
        return start[control];
    }

    /** A control's value at the end of each step. */
    public double[] end(int control) {
        return end[control];
    }

    /**
     * For each sign, the limit that it is taken to show after the last step, through the horizon's outlook. NaN, as in
     * a new plan, keeps the last step's limit. Meters are open then.
     */
    public double[] afterKmh() {
        return afterKmh;
    }

    /** Copies the controls of one step into a command. */
    public void copyStep(int step, Command command) {
        for (int control = 0; control < start.length; control++) {
            command.ramp(control, start[control][step], end[control][step]);
        }
    }

    /** Becomes a copy of another plan of the same size. */
    public void copyFrom(Plan other) {
        for (int control = 0; control < start.length; control++) {
            System.arraycopy(other.start[control], 0, start[control], 0, start[control].length);
            System.arraycopy(other.end[control], 0, end[control], 0, end[control].length);
        }
        System.arraycopy(other.afterKmh, 0, afterKmh, 0, afterKmh.length);
    }
}
