package org.ecovsl.api;

/** A {@link Command} for each step of a horizon. A reusable buffer of live arrays. */
public final class Plan {
    private final double[][] start;
    private final double[][] end;

    /** Makes an empty plan. */
    public Plan(Layout layout, int steps) {
        start = new double[layout.controls()][steps];
        end = new double[layout.controls()][steps];
    }

    /** A control's value at the start of each step. */
    public double[] start(int control) {
        return start[control];
    }

    /** A control's value at the end of each step. */
    public double[] end(int control) {
        return end[control];
    }

    /** The number of control steps; 0 if there is nothing to control. */
    public int steps() {
        return start.length == 0 ? 0 : start[0].length;
    }

    /** Copies the controls of one step into a command. */
    public void copyStep(int step, Command command) {
        for (int control = 0; control < start.length; control++) {
            command.ramp(control, start[control][step], end[control][step]);
        }
    }

    /** Takes over the steps of another plan, as far as both reach. */
    public void copyFrom(Plan other) {
        int steps = Math.min(steps(), other.steps());
        for (int control = 0; control < start.length; control++) {
            System.arraycopy(other.start[control], 0, start[control], 0, steps);
            System.arraycopy(other.end[control], 0, end[control], 0, steps);
        }
    }
}
