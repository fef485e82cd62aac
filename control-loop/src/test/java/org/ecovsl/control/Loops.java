package org.ecovsl.control;

import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.balwr.BaLwrModel;
import org.ecovsl.copert.CopertModel;
import org.ecovsl.lwr.LwrModel;

/** Closed loops on the paper's road. */
final class Loops {
    static final double SECOND = 1.0 / 3600;
    static final Road ROAD = new Road(10, 120, 24, 8400);
    static final ControlSetup SETUP = new ControlSetup(40, 120, 60 * SECOND, 4);
    static final DemandProfile DEMAND =
            DemandProfile.linear(new double[] {0, 2, 4}, new double[] {5571.84, 9000, 5215.33});
    static final EmissionModel COPERT = new CopertModel(Settings.DEFAULTS);
    static final TrafficModel LWR = new LwrModel(ROAD);
    static final TrafficModel BA_LWR = new BaLwrModel(ROAD, Settings.DEFAULTS);

    private Loops() {}

    /** From hours and km/h in turn. */
    static Controller schedule(double... values) {
        return scheduleOf(IntStream.range(0, values.length / 2)
                .mapToObj(i -> List.of(values[2 * i], values[2 * i + 1]))
                .toList());
    }

    static Controller scheduleOf(Object value) {
        return new ScheduleController(
                Settings.DEFAULTS.with(ScheduleController.SCHEDULE, value), SETUP, Layout.SINGLE_SIGN, ROAD);
    }

    static Controller none() {
        return new NoControl(SETUP, Layout.SINGLE_SIGN);
    }

    static DemandProfile steady(double hours, double flowVph) {
        return DemandProfile.held(hours, new double[] {flowVph});
    }

    static CostFunction cost(Objective objective) {
        return new CostFunction(objective, COPERT, ROAD);
    }

    static ClosedLoop loop(TrafficModel model, Controller controller, Objective objective, DemandProfile... demand) {
        return new ClosedLoop(new ModelPlant(model), controller, cost(objective), SETUP, List.of(demand));
    }

    static ClosedLoop loop(Controller controller, DemandProfile demand) {
        return loop(BA_LWR, controller, Objective.paper(0.5), demand);
    }
}
