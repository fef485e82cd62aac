package org.ecovsl.experiments;

import java.util.Arrays;
import org.ecovsl.api.Controller;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.Part;
import org.ecovsl.api.Plant;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;

/** A place in a scenario where a part is chosen, by a bare name or by a block with {@code name} and parameters. */
enum Slot {
    MODEL("model", "The traffic model that predicts", "ba-lwr", TrafficModel.class),
    PLANT(
            "plant",
            "What is controlled: any model or simulator. By default the model, with its parameters",
            "",
            Plant.class),
    EMISSIONS("emissions", "The emission model", "copert", EmissionModel.class),
    CONTROL("control", "What decides the limits", "mpc", Controller.class),
    SOLVER("control.solver", "How a predictive controller finds its plan", "indirect", Solver.class),
    FORECAST("control.forecast", "How a predictive controller foresees demand", "ar1", Forecaster.class),
    ESTIMATOR(
            "control.estimator",
            "How the controller gets its state from detectors, if it has only those",
            "kalman",
            Estimator.class);

    final String path;
    final String description;
    final String defaultName;
    final Class<?> kind;

    Slot(String path, String description, String defaultName, Class<?> kind) {
        this.path = path;
        this.description = description;
        this.defaultName = defaultName;
        this.kind = kind;
    }

    static boolean isAt(String path) {
        return Arrays.stream(values()).anyMatch(slot -> slot.path.equals(path));
    }

    /** The last name of the path. */
    String key() {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    boolean accepts(Part<?> part) {
        return part.kind() == kind || (this == PLANT && part.kind() == TrafficModel.class);
    }
}
