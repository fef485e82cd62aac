package org.ecovsl.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/**
 * Runs a controller against a plant: measure, decide, advance, until demand has ended and the plant is drained.
 *
 * <p>The plant advances in ticks of at most its longest step, which never straddle the end of a command or a second of
 * noise. A tick holds the command's value at its middle and the exact mean demand. A loop belongs to one thread and can
 * be run any number of times; the same noise and run number give the same result, bit for bit.
 */
public final class ClosedLoop {
    /** Demand may last this long. */
    public static final double MAX_DEMAND_H = 20_000;
    /** A run is given up if the plant is not drained this long after demand has ended. */
    public static final double MAX_DRAIN_H = 1000;

    private final Plant plant;
    private final Controller controller;
    private final CostFunction cost;
    private final ControlSetup setup;
    private final Layout layout;
    private final double demandEndH;
    private final boolean journeyBasis;
    private final Feed plain;
    private final Feed noisy;
    private final Ledger ledger;
    private final Trips trips;
    private final Command command;
    private final @Nullable SignWatch watch;
    private final double[] control;
    private final double[] slopePerCell;
    private final double[] demandVph;
    private double maxQueueVeh;
    private double strayKmh;

    /** A grid and each origin's demand on it. */
    private static final class Feed {
        final Grid grid;
        final Arrivals[] arrivals;

        Feed(Grid grid, List<DemandProfile> demand) {
            this.grid = grid;
            arrivals =
                    demand.stream().map(profile -> new Arrivals(profile, grid)).toArray(Arrivals[]::new);
        }
    }

    /**
     * Joins the parts. The caller still owns the plant, and closes it.
     *
     * @param demand a profile for each of the plant's origins
     * @throws InputException if the profiles do not match the origins, or last longer than {@link #MAX_DEMAND_H}
     */
    public ClosedLoop(
            Plant plant, Controller controller, CostFunction cost, ControlSetup setup, List<DemandProfile> demand) {
        this.plant = plant;
        this.controller = controller;
        this.cost = cost;
        this.setup = setup;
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
        Grid seconds = Grid.withinSeconds(maxStepH);
        Grid longest = Grid.within(Double.isFinite(maxStepH) ? maxStepH : setup.stepH());
        noisy = new Feed(seconds, demand);
        plain = longest.equals(seconds) ? noisy : new Feed(longest, demand);
        journeyBasis = cost.objective().speedBasis() == Objective.SpeedBasis.JOURNEY;
        ledger = new Ledger(cost, layout);
        trips = new Trips(cost, layout, ledger);
        command = new Command(layout);
        watch = setup.signRules().isPresent() ? new SignWatch(setup, layout.signs()) : null;
        control = new double[layout.controls()];
        slopePerCell = new double[layout.controls()];
        demandVph = new double[layout.origins()];
    }

    /**
     * Makes one run, allocating nothing per tick or decision.
     *
     * @param run chooses one of the noise's independent streams
     * @throws InputException if the plant is not drained within {@link #MAX_DRAIN_H} after demand has ended
     * @throws IllegalStateException if the controller gives a command that no sign or meter can show
     */
    public Outcome run(Noise noise, long run) {
        return simulate(start(noise, run), null);
    }

    /** Makes the same run as {@link #run(Noise, long)}, and hands over a sample for each output interval, in order. */
    public Outcome run(Noise noise, long run, double intervalH, Consumer<Sample> samples) {
        if (!(intervalH > 10 * Grid.ROUNDING_H && Double.isFinite(intervalH))) {
            throw new IllegalArgumentException("The output interval must be finite and above 1e-9 h, not " + intervalH);
        }
        Feed feed = start(noise, run);
        // Samples show the road, and not what detectors make of it.
        Plant road = plant instanceof Detectors detectors ? detectors.plant() : plant;
        return simulate(feed, new Recorder(plant, road, trips, cost, setup, feed.grid, intervalH, samples));
    }

    private Feed start(Noise noise, long run) {
        boolean isNoisy = noise.relativeSd() > 0;
        Feed feed = isNoisy ? noisy : plain;
        for (int origin = 0; origin < demandVph.length; origin++) {
            feed.arrivals[origin].start(isNoisy ? new NoiseStream(noise, run, origin) : null);
        }
        plant.seed(Streams.key(noise.seed(), run, Streams.PLANT));
        if (watch != null) {
            watch.reset();
        }
        controller.reset();
        ledger.reset();
        trips.reset(setup.maxLimitKmh());
        maxQueueVeh = 0;
        strayKmh = 0;
        return feed;
    }

    private Outcome simulate(Feed feed, @Nullable Recorder recorder) {
        Grid grid = feed.grid;
        double demandEnd = grid.after(0, demandEndH);
        double giveUp = Math.ceil(grid.after(demandEnd, MAX_DRAIN_H));
        Measurement measurement = new Measurement(layout);
        decideFirst(measurement);
        double position = 0;
        while (true) {
            double decided = position;
            double end = Math.min(grid.after(position, command.durationH()), giveUp);
            position = apply(feed, recorder, position, end, demandEnd);
            if (position >= demandEnd && plant.isDrained()) {
                break;
            }
            if (position >= giveUp) {
                throw new InputException("The road has not emptied " + Text.number(MAX_DRAIN_H)
                        + " h after demand ended: "
                        + Text.number(plant.queueVeh(), 6) + " vehicles still wait. Lower the demand, or raise the"
                        + " capacity or the limits.");
            }
            measurement.setTimeH(grid.timeH(position));
            for (int index = 0; index < control.length; index++) {
                measurement.setControl(index, command.end(index));
            }
            for (int origin = 0; origin < demandVph.length; origin++) {
                measurement.setDemandVph(origin, feed.arrivals[origin].takeVehicles() / grid.timeH(position - decided));
            }
            decide(measurement);
        }
        if (recorder != null) {
            recorder.finish(position);
        }
        List<String> warnings = new ArrayList<>(controller.warnings());
        if (strayKmh > 0) {
            warnings.add("A sign showed " + Text.number(strayKmh)
                    + " km/h, outside control.min_limit_kmh and max_limit_kmh. It was applied as given.");
        }
        warnings.addAll(watch == null ? List.of() : watch.warnings());
        return ledger.close(
                journeyBasis ? trips : null,
                maxQueueVeh,
                grid.timeH(position),
                controller.solves(),
                warnings,
                plant.finish());
    }

    /** The controller first sees the road without control; the run then starts in equilibrium with its answer. */
    private void decideFirst(Measurement measurement) {
        double[] uncontrolled = setup.uncontrolled(layout);
        for (int index = 0; index < control.length; index++) {
            measurement.setControl(index, uncontrolled[index]);
        }
        plant.start(uncontrolled);
        decide(measurement);
        Arrays.setAll(control, command::start);
        if (!Arrays.equals(control, uncontrolled)) {
            plant.start(control.clone());
        }
    }

    private void decide(Measurement measurement) {
        plant.measure(measurement);
        // A value that the controller forgets to set must not pass for the last command's.
        command.setDurationH(Double.NaN);
        for (int index = 0; index < control.length; index++) {
            command.hold(index, Double.NaN);
        }
        controller.decide(measurement, command);
        if (!(command.durationH() > 2 * Grid.ROUNDING_H && Double.isFinite(command.durationH()))) {
            throw badCommand(
                    measurement, "a duration of " + command.durationH() + " h; it must be positive and finite");
        }
        for (int index = 0; index < control.length; index++) {
            check(measurement, index, command.start(index));
            check(measurement, index, command.end(index));
        }
        if (watch != null) {
            watch.check(measurement.timeH(), command);
        }
    }

    private void check(Measurement measurement, int index, double value) {
        if (index < layout.signs() && !(value > 0 && Double.isFinite(value))) {
            throw badCommand(
                    measurement,
                    "sign " + (index + 1) + " a limit of " + value + " km/h; it must be positive and finite");
        }
        if (index < layout.signs()
                && strayKmh == 0
                && (value < setup.minLimitKmh() - 1e-6 || value > setup.maxLimitKmh() + 1e-6)) {
            strayKmh = value;
        }
        if (index >= layout.signs() && !(value >= 0 && value <= 1)) {
            throw badCommand(
                    measurement,
                    "meter " + (index - layout.signs() + 1) + " a rate of " + value + "; it must be from 0 to 1");
        }
    }

    private IllegalStateException badCommand(Measurement measurement, String what) {
        return new IllegalStateException("At " + Text.number(measurement.timeH()) + " h the controller "
                + controller.getClass().getName() + " gave " + what + ".");
    }

    /** Ticks through the present command, and gives the position at which it or the run ended. */
    private double apply(Feed feed, @Nullable Recorder recorder, double decided, double end, double demandEnd) {
        Arrivals[] arrivals = feed.arrivals;
        double cellH = feed.grid.timeH(1);
        for (int index = 0; index < control.length; index++) {
            slopePerCell[index] = (command.end(index) - command.start(index)) * cellH / command.durationH();
        }
        double longest = maxQueueVeh;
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
            if (recorder != null) {
                recorder.tick(from, to, control, demandVph, command, decided);
            } else if (journeyBasis) {
                plant.advance(control, demandVph, stepH, trips);
                trips.endTick(from * cellH, stepH, demandVph, plant.queueVeh());
            } else {
                plant.advance(control, demandVph, stepH, ledger);
            }
            double queueVeh = plant.queueVeh();
            if (queueVeh > longest) {
                longest = queueVeh;
            }
            from = to;
        }
        maxQueueVeh = longest;
        return from;
    }
}
