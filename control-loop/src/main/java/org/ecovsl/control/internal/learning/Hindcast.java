package org.ecovsl.control.internal.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.control.internal.Grid;
import org.ecovsl.control.internal.sensing.Replay;

/**
 * Predicts the latest measurement from the one before, on any version of the road. That is how the learner asks a model
 * what a capacity would have done, and it needs nothing of the model but its steps.
 */
final class Hindcast {
    private static final double STEADY_FALL = 0.1;
    private static final double STEADY_RISE = 0.02;

    private final ModelFactory models;
    private final Layout layout;
    private final Replay replay;
    private final double[] demandVph;

    /** The state at {@link #fromH}; empty before the first measurement. */
    private double[] state = new double[0];

    private double fromH;
    private double toH;

    Hindcast(ModelFactory models, Layout layout, ControlSetup setup) {
        this.models = models;
        this.layout = layout;
        replay = new Replay(layout, setup);
        demandVph = new double[layout.origins()];
    }

    void reset() {
        replay.reset();
        state = new double[0];
        Arrays.fill(demandVph, 0);
        fromH = 0;
        toH = 0;
    }

    /** Notes the controls of every measurement, also of one that has no new report. */
    void note(Measurement measurement) {
        replay.note(measurement);
    }

    /** Makes a measurement, which shows the traffic at some time, the one to predict. A silent counter keeps its last flow. */
    void aimAt(Measurement measurement, double timeH) {
        toH = timeH;
        Arrays.setAll(
                demandVph,
                origin -> measurement.demandVph(origin) >= 0 ? measurement.demandVph(origin) : demandVph[origin]);
    }

    boolean canPredict() {
        return state.length > 0;
    }

    /** What signs and meters showed at the time that is aimed at. */
    double[] control() {
        return replay.controlAt(toH - Grid.ROUNDING_H);
    }

    /** Whether drivers have had time to settle under a sign, or -1 for none. They brake sooner than they gain speed. */
    boolean hasSteadyLimit(int sign) {
        double change = sign < 0 ? 0 : control()[sign] / replay.controlAt(fromH - Grid.ROUNDING_H)[sign] - 1;
        return change > -STEADY_FALL && change < STEADY_RISE;
    }

    /** A point queue may measure no flow. What it passed then follows from its arrivals and its queue. */
    double[] flowsVph(Measurement measurement) {
        double[] flowVph = IntStream.range(0, layout.sections())
                .mapToDouble(measurement::flowVph)
                .toArray();
        if (layout.sections() == 1 && Double.isNaN(flowVph[0]) && canPredict()) {
            flowVph[0] = demandVph[0] - (measurement.queueVeh(0) - state[0]) / (toH - fromH);
        }
        return flowVph;
    }

    /** What would have been measured in place of a snapshot, on a road. */
    Snapshot predict(Freeway road, Snapshot seen) {
        TrafficModel model = models.modelOf(road);
        Measurement predicted = measure(model, advanced(model));
        return new Snapshot(
                predicted.queueVeh(0),
                flowsVph(predicted),
                IntStream.range(0, layout.sections())
                        .mapToDouble(predicted::speedKmh)
                        .toArray(),
                seen.limitKmh(),
                seen.unhinderedKmh());
    }

    private double[] advanced(TrafficModel model) {
        double[] advanced = state.clone();
        replay.advance(model, advanced, demandVph, fromH, toH, null);
        return advanced;
    }

    private Measurement measure(TrafficModel model, double[] of) {
        replay.show(control());
        replay.probe().setTimeH(toH);
        model.measure(of, replay.probe());
        return replay.probe();
    }

    /**
     * Makes the measurement that was aimed at the start of the next prediction. Where nothing reports, the likeliest road's
     * own prediction stands in.
     *
     * <p>A flowing section that is slower than the model expected is given the density that carries its flow at the model's
     * speed. With its measured density it would seem to offer more than passes, and so to be at capacity.
     */
    void startFrom(Freeway likeliest, Measurement measurement, Snapshot seen) {
        TrafficModel model = models.modelOf(likeliest);
        state = canPredict() ? advanced(model) : model.initialState(control());
        Measurement start = measure(model, state);
        for (int origin = 0; origin < layout.origins(); origin++) {
            if (measurement.queueVeh(origin) >= 0) {
                start.setQueueVeh(origin, measurement.queueVeh(origin));
            }
        }
        for (int i = 0; i < layout.sections(); i++) {
            double expectedKmh = start.speedKmh(i) >= 0 ? start.speedKmh(i) : 0;
            double speedKmh = seen.isQueued(i)
                    ? seen.speedKmh()[i]
                    : Math.min(seen.unhinderedKmh()[i], Math.max(seen.speedKmh()[i], expectedKmh));
            double densityVpk = seen.isQueued(i) && measurement.densityVpk(i) >= 0
                    ? measurement.densityVpk(i)
                    : seen.flowVph()[i] / speedKmh;
            if (Double.isFinite(densityVpk) && seen.speedKmh()[i] >= 0) {
                start.setTraffic(i, seen.flowVph()[i], speedKmh);
                start.setDensityVpk(i, densityVpk);
            }
        }
        model.restore(start, state);
        fromH = toH;
        replay.forgetBefore(fromH - Grid.ROUNDING_H);
    }
}
