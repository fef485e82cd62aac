package org.ecovsl.control;

import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Optimality;
import org.ecovsl.api.SolveCounts;

/** A controller that gets its state from an estimator. */
public final class EstimatingController implements Controller {
    private final Estimator estimator;
    private final Controller controller;

    /** Joins the two. */
    public EstimatingController(Estimator estimator, Controller controller) {
        this.estimator = estimator;
        this.controller = controller;
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        estimator.estimate(measurement);
        controller.decide(measurement, command);
    }

    @Override
    public void reset() {
        estimator.reset();
        controller.reset();
    }

    @Override
    public SolveCounts solves() {
        return controller.solves();
    }

    @Override
    public Optional<Optimality> optimality() {
        return controller.optimality();
    }

    @Override
    public List<String> warnings() {
        return controller.warnings();
    }
}
