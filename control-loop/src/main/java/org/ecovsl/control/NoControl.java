package org.ecovsl.control;

import jakarta.inject.Inject;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;

/** Shows the highest limit on every sign and leaves meters open. */
public final class NoControl implements Controller {
    private final double[] control;
    private final double stepH;

    /** Shows {@link ControlSetup#uncontrolled}. */
    @Inject
    public NoControl(ControlSetup setup, Layout layout) {
        control = setup.uncontrolled(layout);
        stepH = setup.stepH();
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        for (int index = 0; index < control.length; index++) {
            command.hold(index, control[index]);
        }
        command.setDurationH(stepH);
    }
}
