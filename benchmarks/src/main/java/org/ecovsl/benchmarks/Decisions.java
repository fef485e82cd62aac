package org.ecovsl.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.ecovsl.api.Command;
import org.ecovsl.api.Controller;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Plant;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.SolverFactory;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.control.Episode;
import org.ecovsl.control.EstimatingController;
import org.ecovsl.control.ModelPlant;
import org.ecovsl.control.Noise;
import org.ecovsl.control.RoadLearner;
import org.ecovsl.control.mpc.Ar1Forecaster;
import org.ecovsl.control.mpc.MpcController;

/** The first measurements of one run of MPC, kept so that its decisions can be timed without the plant. */
final class Decisions {
    private static final Noise NOISE = new Noise(0.02, 0.8, 1);

    private final List<Measurement> measurements = new ArrayList<>();
    private final Controller controller;
    private final Command command;

    /** Records so many steps of a controller. */
    Decisions(Episode episode, Controller controller, int steps) {
        this.controller = controller;
        command = new Command(episode.layout());
        episode.reset(NOISE, 0);
        while (measurements.size() < steps) {
            Measurement seen = episode.observe();
            measurements.add(copy(seen, episode.layout()));
            controller.decide(seen, command);
            episode.step(command);
        }
    }

    /** MPC with default settings, which doubts and learns the road unless {@code capacitySd} is 0. */
    static Decisions ofMpc(
            Freeway stated,
            ModelFactory models,
            SolverFactory solvers,
            ControlProblem problem,
            List<DemandProfile> demand,
            double capacitySd,
            int steps) {
        TrafficModel model = models.modelOf(stated);
        NominalDemand nominal = new NominalDemand(demand);
        Forecaster forecaster = new Ar1Forecaster(nominal, model.layout(), problem.setup(), Settings.DEFAULTS);
        Controller mpc = new MpcController(
                model, solvers.solverFor(stated, model), forecaster, problem, nominal, Settings.DEFAULTS, solvers);
        Controller controller = capacitySd == 0
                ? mpc
                : new EstimatingController(
                        new RoadLearner(stated, models, problem.setup(), capacitySd, DetectorSetup.PERFECT), mpc);
        Plant plant = new ModelPlant(models.modelOf(stated));
        return new Decisions(new Episode(plant, problem, demand), controller, steps);
    }

    private static Measurement copy(Measurement measurement, Layout layout) {
        Measurement copy = new Measurement(layout);
        copy.setTimeH(measurement.timeH());
        for (int index = 0; index < layout.controls(); index++) {
            copy.setControl(index, measurement.control(index));
        }
        for (int origin = 0; origin < layout.origins(); origin++) {
            copy.setDemandVph(origin, measurement.demandVph(origin));
            copy.setQueueVeh(origin, measurement.queueVeh(origin));
        }
        for (int section = 0; section < layout.sections(); section++) {
            copy.setTraffic(section, measurement.flowVph(section), measurement.speedKmh(section));
            copy.setDensityVpk(section, measurement.densityVpk(section));
        }
        return copy;
    }

    /** Makes all decisions again, and gives the last. */
    Command repeat() {
        return repeat(step -> {});
    }

    /** The same, and calls back after each decision with its number. */
    Command repeat(IntConsumer afterEach) {
        controller.reset();
        for (int step = 0; step < measurements.size(); step++) {
            measurements.get(step).setBelief(Optional.empty());
            controller.decide(measurements.get(step), command);
            afterEach.accept(step);
        }
        return command;
    }
}
