package org.ecovsl.control;

import java.util.function.Consumer;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;

/** Advances the plant through the ticks of one run, and turns each output interval into a {@link Sample}. */
final class Recorder {
    private final Plant plant;
    private final Plant measured;
    private final Trips trips;
    private final CostFunction cost;
    private final Grid grid;
    private final double intervalH;
    private final Consumer<Sample> samples;
    private final double unsignedKmh;
    private final Layout layout;
    private final Measurement opening;
    private long finished;
    private boolean open;
    private double openingQueueVeh;
    private double arrivedVeh;

    Recorder(
            Plant plant,
            Plant measured,
            Trips trips,
            CostFunction cost,
            ControlSetup setup,
            Grid grid,
            double intervalH,
            Consumer<Sample> samples) {
        this.plant = plant;
        this.measured = measured;
        this.trips = trips;
        this.cost = cost;
        this.grid = grid;
        this.intervalH = intervalH;
        this.samples = samples;
        unsignedKmh = setup.maxLimitKmh();
        layout = plant.layout();
        opening = new Measurement(layout);
    }

    /**
     * Advances one tick. Where an interval ends inside it, the parts keep the whole tick's control and demand, so that
     * recording does not change the run.
     *
     * @param decided the position at which the command began
     */
    void tick(double from, double to, double[] control, double[] demandVph, Command command, double decided) {
        double position = from;
        while (position < to) {
            if (!open) {
                begin(position, demandVph, command, decided);
            }
            double edge = grid.after(0, (finished + 1) * intervalH);
            double next = edge < to - grid.rounding() ? edge : to;
            double stepH = (next - position) * grid.timeH(1);
            plant.advance(control, demandVph, stepH, trips);
            trips.endTick(grid.timeH(position), stepH, demandVph, plant.queueVeh());
            for (double flowVph : demandVph) {
                arrivedVeh += flowVph * stepH;
            }
            position = next;
            if (edge <= next + grid.rounding()) {
                finish(position);
            }
        }
    }

    private void begin(double position, double[] demandVph, Command command, double decided) {
        opening.setTimeH(grid.timeH(position));
        for (int index = 0; index < layout.controls(); index++) {
            opening.setControl(index, command.at(index, grid.timeH(position - decided)));
        }
        for (int origin = 0; origin < demandVph.length; origin++) {
            opening.setDemandVph(origin, demandVph[origin]);
        }
        measured.measure(opening);
        openingQueueVeh = plant.queueVeh();
        arrivedVeh = 0;
        trips.interval().clear();
        open = true;
    }

    /** Ends the open interval, if there is one. */
    void finish(double position) {
        if (!open) {
            return;
        }
        Trips.Tally entered = trips.interval();
        Trips.Tally tally = entered.vehicles > 0 ? entered : trips.probe(grid.timeH(position));
        double hours = tally.hours / tally.vehicles;
        double index = tally.index / tally.vehicles;
        double limitKmh = layout.signs() > 0 ? opening.control(0) : unsignedKmh;
        double speedKmh = Double.isNaN(opening.speedKmh(0)) ? limitKmh : opening.speedKmh(0);
        samples.accept(new Sample(
                grid.timeH(grid.after(0, finished * intervalH)),
                arrivedVeh / intervalH,
                limitKmh,
                speedKmh,
                entered.vehicles / intervalH,
                openingQueueVeh,
                60 * hours,
                index,
                cost.cost(hours, index)));
        finished++;
        open = false;
    }
}
