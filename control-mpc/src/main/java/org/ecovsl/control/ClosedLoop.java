package org.ecovsl.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Plant;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.TrafficStep;
import org.jspecify.annotations.Nullable;

/**
 * Runs a controller against a plant: measure, decide, advance, until demand has ended and the plant is drained.
 *
 * <p>The plant advances in ticks of at most its longest step, which never straddle the end of a command. Neither noise
 * nor recording changes them. A tick holds the command's value at its middle and the exact mean demand. A loop belongs
 * to one thread and can be run any number of times; the same noise and run number give the same result, bit for bit.
 */
public final class ClosedLoop {
    /** Demand may last this long. */
    public static final double MAX_DEMAND_H = 20_000;
    /** A run is given up as soon as it is clear that the plant will not be drained this long after demand has ended. */
    public static final double MAX_DRAIN_H = 1000;

    private final Plant plant;
    /** The plant without its detectors: samples and counts of vehicles show the road, and not what loops make of it. */
    private final Plant road;

    private final Controller controller;
    private final ControlProblem problem;
    private final Layout layout;
    private final double demandEndH;
    private final boolean journeyBasis;
    /** Whether a tick's reports can go straight to the ledger, which is much of the speed of a single sign's study. */
    private final boolean isPlain;

    private final Grid grid;
    private final Arrivals[] arrivals;
    private final Ledger ledger;
    private final Trips trips;
    private final TrafficStep reports;
    private final Command command;
    private final CommandWatch watch;
    private final double[] control;
    private final double[] slopePerCell;
    private final double[] demandVph;
    /** Where vehicles were at the start, until the first tick has been booked. */
    private @Nullable Census atStart;

    /**
     * Joins the parts, for a problem without penalties, terms or caps. The caller still owns the plant, and closes it.
     *
     * @param demand a profile for each of the plant's origins
     * @throws InputException if the profiles do not match the origins, or last longer than {@link #MAX_DEMAND_H}
     */
    public ClosedLoop(
            Plant plant, Controller controller, CostFunction cost, ControlSetup setup, List<DemandProfile> demand) {
        this(plant, controller, ControlProblem.of(plant.layout(), cost, setup), demand);
    }

    /** The same for any problem, by which each run is scored. */
    public ClosedLoop(Plant plant, Controller controller, ControlProblem problem, List<DemandProfile> demand) {
        this.plant = plant;
        this.controller = controller;
        this.problem = problem;
        road = plant instanceof Detectors detectors ? detectors.plant() : plant;
        layout = plant.layout();
        if (demand.size() != layout.origins()) {
            throw new InputException("demand: needs one profile for each origin of the plant, which has "
                    + layout.origins() + ", but gives " + demand.size() + ".");
        }
        demandEndH = demand.stream().mapToDouble(DemandProfile::endH).max().orElse(0);
        if (demandEndH > MAX_DEMAND_H) {
            throw new InputException("demand: lasts " + Text.number(demandEndH) + " h, but must end within "
                    + Text.number(MAX_DEMAND_H) + " h.");
        }
        double maxStepH = plant.maxStepH();
        if (!(maxStepH > 10 * Grid.ROUNDING_H)) {
            throw new IllegalArgumentException("The plant's longest step must be above 1e-9 h, not " + maxStepH);
        }
        grid = Grid.within(
                Double.isFinite(maxStepH) ? maxStepH : problem.setup().stepH());
        arrivals = demand.stream().map(profile -> new Arrivals(profile, grid)).toArray(Arrivals[]::new);
        journeyBasis = problem.cost().objective().speedBasis() == Objective.SpeedBasis.JOURNEY;
        ledger = new Ledger(problem);
        isPlain = layout.equals(Layout.SINGLE_SIGN)
                && problem.corridor().isEmpty()
                && !journeyBasis
                && !ledger.account.hasTermsOrCaps();
        trips = new Trips(wholeRoadCost(), layout);
        reports = new TrafficStep(layout);
        command = new Command(layout);
        watch = new CommandWatch(problem, controller);
        control = new double[layout.controls()];
        slopePerCell = new double[layout.controls()];
        demandVph = new double[layout.origins()];
    }

    /** Samples and the journey basis follow a vehicle that drives the whole road. */
    private CostFunction wholeRoadCost() {
        return problem.cost().withTripKm(problem.cost().road().lengthKm());
    }

    /**
     * Makes one run, allocating nothing per tick or decision.
     *
     * @param run chooses one of the noise's independent streams
     * @throws InputException if the plant cannot be drained within {@link #MAX_DRAIN_H} after demand has ended
     * @throws IllegalStateException if the controller gives a command that no sign or meter can show
     */
    public Outcome run(Noise noise, long run) {
        start(noise, run);
        return simulate(null);
    }

    /** Makes the same run as {@link #run(Noise, long)}, and hands over a sample for each output interval, in order. */
    public Outcome run(Noise noise, long run, double intervalH, Consumer<Sample> samples) {
        if (!(intervalH > 10 * Grid.ROUNDING_H && Double.isFinite(intervalH))) {
            throw new IllegalArgumentException("The output interval must be finite and above 1e-9 h, not " + intervalH);
        }
        start(noise, run);
        return simulate(new Recorder(road, trips, wholeRoadCost(), problem.setup(), grid, intervalH, samples));
    }

    private void start(Noise noise, long run) {
        for (int origin = 0; origin < demandVph.length; origin++) {
            arrivals[origin].start(noise.relativeSd() > 0 ? new NoiseStream(noise, run, origin) : null);
        }
        plant.seed(Streams.key(noise.seed(), run, Streams.PLANT));
        watch.reset();
        controller.reset();
        ledger.reset();
        trips.reset(problem.setup().maxLimitKmh());
    }

    private Outcome simulate(@Nullable Recorder recorder) {
        double demandEnd = grid.after(0, demandEndH);
        double giveUp = Math.ceil(grid.after(demandEnd, MAX_DRAIN_H));
        double nextReview = demandEnd;
        double reviewedKm = Double.NaN;
        Measurement measurement = new Measurement(layout);
        measurement.setCapTotals(ledger.account.capTotals());
        decideFirst(measurement);
        double position = 0;
        while (true) {
            double decided = position;
            position =
                    apply(recorder, position, Math.min(grid.after(position, command.durationH()), giveUp), demandEnd);
            if (position >= demandEnd && plant.isDrained()) {
                break;
            }
            if (position >= giveUp) {
                throw DrainWatch.cannotDrain(problem, now(position), census(position));
            }
            if (position >= nextReview) {
                if (reviewedKm >= 0) {
                    DrainWatch.check(problem, now(position), census(position), ledger.drivenKm() - reviewedKm);
                }
                reviewedKm = ledger.drivenKm();
                nextReview = grid.after(position, DrainWatch.WINDOW_H);
            }
            measurement.setTimeH(grid.timeH(position));
            for (int index = 0; index < control.length; index++) {
                measurement.setControl(index, command.end(index));
            }
            for (int origin = 0; origin < demandVph.length; origin++) {
                measurement.setDemandVph(origin, arrivals[origin].takeVehicles() / grid.timeH(position - decided));
            }
            decide(measurement);
        }
        if (recorder != null) {
            recorder.finish(position);
        }
        return close(position);
    }

    private Outcome close(double position) {
        List<String> warnings = new ArrayList<>(controller.warnings());
        warnings.addAll(watch.warnings());
        problem.imbalance().ifPresent(warnings::add);
        boolean isCutShort =
                problem.corridor().map(corridor -> !corridor.drains()).orElse(plant.queueVeh() >= 1);
        Optional<Census> left = isCutShort ? Optional.of(census(position)) : Optional.empty();
        double waitingVeh = plant.queueVeh();
        return ledger.close(
                journeyBasis ? trips : null,
                new Ledger.Ending(
                        grid.timeH(position),
                        left,
                        waitingVeh,
                        controller.solves(),
                        watch.broken(),
                        warnings,
                        plant.finish()));
    }

    /** A new measurement with the time and the controls of the last tick. */
    private Measurement now(double position) {
        Measurement now = new Measurement(layout);
        now.setTimeH(grid.timeH(position));
        for (int index = 0; index < control.length; index++) {
            now.setControl(index, control[index]);
        }
        return now;
    }

    private Census census(double position) {
        return isPlain
                ? new Census(new double[] {plant.queueVeh()}, new double[1])
                : Census.after(reports, road, problem, now(position));
    }

    /** The controller first sees the road without control; the run then starts in equilibrium with its answer. */
    private void decideFirst(Measurement measurement) {
        double[] uncontrolled = problem.setup().uncontrolled(layout);
        for (int index = 0; index < control.length; index++) {
            measurement.setControl(index, uncontrolled[index]);
        }
        plant.start(uncontrolled);
        decide(measurement);
        Arrays.setAll(control, command::start);
        if (!Arrays.equals(control, uncontrolled)) {
            plant.start(control.clone());
        }
        atStart = Census.atStart(road, problem, now(0));
    }

    private void decide(Measurement measurement) {
        plant.measure(measurement);
        // A value that the controller forgets to set must not pass for the last command's.
        command.setDurationH(Double.NaN);
        for (int index = 0; index < control.length; index++) {
            command.hold(index, Double.NaN);
        }
        controller.decide(measurement, command);
        watch.check(measurement.timeH(), command, ledger.account);
    }

    /** Ticks through the present command, and gives the position at which it or the run ended. */
    private double apply(@Nullable Recorder recorder, double decided, double end, double demandEnd) {
        double cellH = grid.timeH(1);
        for (int index = 0; index < control.length; index++) {
            slopePerCell[index] = (command.end(index) - command.start(index)) * cellH / command.durationH();
        }
        boolean straightToLedger = isPlain && recorder == null && atStart == null;
        double from = decided;
        for (long cell = (long) decided; from < end && !(from >= demandEnd && plant.isDrained()); cell++) {
            double edge = (double) (cell + 1);
            double to = edge < end ? edge : end;
            double stepH = (to - from) * cellH;
            double middle = 0.5 * (from + to) - decided;
            for (int index = 0; index < control.length; index++) {
                control[index] = command.start(index) + slopePerCell[index] * middle;
            }
            for (int origin = 0; origin < arrivals.length; origin++) {
                demandVph[origin] = arrivals[origin].nextVph(cell, from, to, stepH);
            }
            if (straightToLedger) {
                plant.advance(control, demandVph, stepH, ledger);
            } else {
                tick(recorder, from, to, decided);
            }
            ledger.seeQueue(plant.queueVeh());
            from = to;
        }
        return from;
    }

    /** Advances the plant by a tick whose reports are collected, and then shown to all that need them. */
    private void tick(@Nullable Recorder recorder, double from, double to, double decided) {
        double stepH = (to - from) * grid.timeH(1);
        if (recorder != null) {
            recorder.beforeTick(from, demandVph, command, decided);
        }
        reports.begin(grid.timeH(from), stepH, control);
        plant.advance(control, demandVph, stepH, reports);
        if (atStart != null) {
            ledger.open(atStart, reports, stepH * Arrays.stream(demandVph).sum(), plant.queueVeh());
            atStart = null;
        }
        ledger.add(reports);
        if (recorder != null || journeyBasis) {
            Trips.Tally began = trips.add(reports, demandVph, plant.queueVeh());
            if (recorder != null) {
                recorder.afterTick(from, to, demandVph, command, decided, began);
            }
        }
    }
}
