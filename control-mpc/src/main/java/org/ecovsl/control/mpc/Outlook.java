package org.ecovsl.control.mpc;

import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.PlanCost;

/** How far beyond its horizon a plan is followed, and the forecast for that time. */
final class Outlook {
    /** The forecaster fills the horizon and the outlook as one. */
    private final Horizon whole;

    Outlook(TrafficModel model, ControlSetup setup, Horizon horizon) {
        whole = horizon.outlookSteps() == 0
                ? horizon
                : new Horizon(model, setup, horizon.steps() + horizon.outlookSteps());
    }

    /** The control steps that cover some hours, if the model needs an outlook. */
    static int wantedSteps(TrafficModel model, ControlSetup setup, double hours) {
        return model.planning().needsOutlook() ? (int) Math.ceil(hours / setup.stepH() - 1e-9) : 0;
    }

    /** As many of the wanted steps as memory allows. */
    static int affordableSteps(TrafficModel model, ControlSetup setup, int wanted) {
        return wanted == 0 ? 0 : (int) Math.min(wanted, PlanCost.MAX_STORED / PlanCost.storedPerStep(model, setup));
    }

    /** Fills in the demand of a horizon and of its outlook, and says whether there was anything to forecast from. */
    boolean forecast(Forecaster forecaster, Horizon horizon, int origins) {
        whole.setStartH(horizon.startH());
        boolean known = forecaster.forecast(whole);
        for (int origin = 0; origin < origins && horizon.outlookSteps() > 0; origin++) {
            System.arraycopy(whole.demandVph(origin), 0, horizon.demandVph(origin), 0, horizon.steps());
            System.arraycopy(whole.burstVph(origin), 0, horizon.burstVph(origin), 0, horizon.steps());
            System.arraycopy(
                    whole.demandVph(origin), horizon.steps(), horizon.outlookVph(origin), 0, horizon.outlookSteps());
        }
        return known;
    }
}
