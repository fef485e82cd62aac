package org.ecovsl.control.internal;

import org.ecovsl.api.Command;
import org.ecovsl.api.Layout;

/** One time step of the plant, with its control and demand. A reusable buffer; positions are those of a {@link Grid}. */
public final class Tick {
    public final double[] control;
    public final double[] demandVph;
    /** The command that is being applied. */
    public Command command;
    /** The position at which that command began. */
    public double commandFrom;

    public double from;
    public double to;
    public double startH;
    public double stepH;

    public Tick(Layout layout) {
        control = new double[layout.controls()];
        demandVph = new double[layout.origins()];
        command = new Command(layout);
    }
}
