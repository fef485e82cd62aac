package org.ecovsl.experiments;

import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Internal;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.control.ClosedLoop;
import org.ecovsl.control.Detectors;
import org.ecovsl.control.Episode;
import org.ecovsl.control.EstimatingController;
import org.ecovsl.control.NoControl;
import org.ecovsl.control.Noise;
import org.ecovsl.control.Outcome;
import org.ecovsl.control.Sample;
import org.ecovsl.experiments.internal.Findings;

/** A scenario that has been checked and assembled. It is immutable, and can be run on several threads at once. */
public final class Experiment {
    private final Scenario scenario;
    private final Resolution resolution;
    private final Assembly parts;
    private final CellGrid grid;
    private final List<String> notes;

    private Experiment(Scenario scenario, Catalogue catalogue) {
        this.scenario = scenario;
        Reading reading = Reading.withStableCells(scenario, catalogue);
        Findings findings = reading.findings();
        resolution = reading.resolution();
        parts = reading.parts();
        PartCheck.run(resolution, parts, findings);
        findings.throwIfAnyProblem();
        IdleKeys.notes(resolution, parts).forEach(findings::note);
        grid = CellGrid.of(parts);
        notes = findings.notes();
    }

    /**
     * Checks a scenario against the parts on the class path.
     *
     * @param overrides bindings that replace the scenario's, as in {@link Catalogue#withOverrides}
     *
     * @throws InputException with every problem that the scenario has
     */
    public static Experiment of(Scenario scenario, Module... overrides) {
        return of(scenario, Catalogue.installed().withOverrides(overrides));
    }

    /**
     * Checks a scenario against a catalogue.
     *
     * @throws InputException with every problem that the scenario has
     */
    public static Experiment of(Scenario scenario, Catalogue catalogue) {
        return new Experiment(scenario, catalogue);
    }

    Controller controller() {
        Controller controller = parts.get(Controller.class);
        return parts.needsEstimator() ? new EstimatingController(parts.get(Estimator.class), controller) : controller;
    }

    /** The scenario's title. */
    public String name() {
        return resolution.name;
    }

    /** The scenario as it was given. */
    public Scenario scenario() {
        return scenario;
    }

    /** What was assumed or left unused, a sentence each. */
    public List<String> notes() {
        return notes;
    }

    /** What every run of this scenario will warn of, as far as that is known before it. */
    public List<String> warnings() {
        return Stream.concat(parts.get(Controller.class).warnings().stream(), problem().imbalance().stream())
                .toList();
    }

    /** What the scenario's runs are scored by, and what its solver minimises. */
    public ControlProblem problem() {
        return parts.get(ControlProblem.class);
    }

    /** The scenario with every default filled in and absolute paths. Running it gives the same result. */
    public String resolvedYaml() {
        return resolution.root.toYaml(false);
    }

    /** The keys of {@link #resolvedYaml()}, in nested maps that cannot be changed. */
    @Internal
    public Map<String, Object> resolvedTree() {
        return resolution.root.toTree();
    }

    /** The scenario's noise on demand. */
    public Noise noise() {
        return resolution.noise.orElseThrow();
    }

    /** What the controller can know in advance: {@code demand}, {@code none}, {@code points} or {@code file}. */
    @Internal
    public String forecastProfile() {
        return resolution.profile;
    }

    /** Makes a plant and a controller for any number of runs on one thread. The caller closes the runner. */
    public Runner newRunner() {
        return newRunner(controller());
    }

    /**
     * Makes a plant that a program steps itself, in place of the scenario's controller. Its observations are what that
     * controller would see. The caller closes it.
     */
    public Episode newEpisode() {
        Plant plant = parts.get(Plant.class);
        try {
            boolean estimates = parts.needsEstimator();
            return new Episode(
                    estimates ? withDetectors(plant, report -> {}) : plant,
                    problem(),
                    resolution.demand.orElseThrow(),
                    noise(),
                    estimates ? Optional.of(parts.get(Estimator.class)) : Optional.empty());
        } catch (RuntimeException e) {
            plant.close();
            throw e;
        }
    }

    /** Makes the scenario's controller, which can be asked what it would do with an {@link Episode}'s observations. */
    public Controller newController() {
        return parts.get(Controller.class);
    }

    /** As {@link #newRunner()}, without control. */
    public Runner newBaselineRunner() {
        return newRunner(noControl());
    }

    private Controller noControl() {
        return new NoControl(parts.get(ControlSetup.class), parts.get(Layout.class));
    }

    private Runner newRunner(Controller controller) {
        Plant plant = parts.get(Plant.class);
        try {
            return new Runner(plant, closedLoop(plant, controller, report -> {}));
        } catch (RuntimeException e) {
            plant.close();
            throw e;
        }
    }

    /**
     * Runs the scenario, and then again without control under the same noise.
     *
     * @throws InputException if the run outlasts the limit on its length
     */
    public RunResult run() {
        Controller controller = controller();
        DetectorLog log = new DetectorLog(grid);
        List<Sample> samples = new ArrayList<>();
        List<Sample> baselineSamples = new ArrayList<>();
        List<SpaceTime> watched = new ArrayList<>();
        Outcome controlled = run(controller, samples::add, log, watched);
        Outcome baseline = run(noControl(), baselineSamples::add, report -> {}, watched);
        return new RunResult(
                this,
                controlled,
                baseline,
                samples,
                baselineSamples,
                controller.optimality(),
                log.csv(),
                watched.isEmpty() ? List.of() : CorridorExhibits.of(watched.get(0), watched.get(1)));
    }

    /** Makes the controlled run of {@link #run()} alone, and hands over a sample for each output interval. */
    public Outcome runControlled(Consumer<Sample> samples) {
        return run(controller(), samples, report -> {}, new ArrayList<>());
    }

    /** Makes the uncontrolled run of {@link #run()} alone. */
    public Outcome runBaseline() {
        return run(noControl(), sample -> {}, report -> {}, new ArrayList<>());
    }

    private Outcome run(
            Controller controller, Consumer<Sample> rows, Consumer<Measurement> reports, List<SpaceTime> watched) {
        double intervalS = resolution.intervalS.orElseThrow();
        try (Plant plant = parts.get(Plant.class)) {
            Plant driven = plant;
            if (plant.layout().sections() > 1) {
                watched.add(new SpaceTime(
                        plant,
                        parts.get(CostFunction.class),
                        grid,
                        parts.get(Corridor.class).drains()
                                ? Double.POSITIVE_INFINITY
                                : resolution.demand.orElseThrow().stream()
                                        .mapToDouble(DemandProfile::endH)
                                        .max()
                                        .orElseThrow()));
                driven = watched.get(watched.size() - 1);
            }
            return closedLoop(driven, controller, reports)
                    .run(resolution.noise.orElseThrow(), 0, intervalS / 3600, sample -> {
                        Limits.runProblem(sample.timeH(), intervalS).ifPresent(problem -> {
                            throw new InputException(problem);
                        });
                        rows.accept(sample);
                    });
        }
    }

    /** A loop for one thread, around a plant and a controller from {@link #parts()}. The caller closes the plant. */
    ClosedLoop closedLoop(Plant plant, Controller controller, Consumer<Measurement> reports) {
        return new ClosedLoop(
                controller instanceof EstimatingController ? withDetectors(plant, reports) : plant,
                controller,
                parts.get(ControlProblem.class),
                resolution.demand.orElseThrow());
    }

    private Plant withDetectors(Plant plant, Consumer<Measurement> reports) {
        return new Detectors(
                plant, parts.get(DetectorSetup.class), grid.lengthsKm(), parts.get(ControlSetup.class), reports);
    }

    Assembly parts() {
        return parts;
    }

    Resolution resolution() {
        return resolution;
    }

    String partName(Slot slot) {
        return resolution.partName(slot);
    }
}
