package org.ecovsl.control;

import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;

/** A traffic model in the role of the controlled road. */
public final class ModelPlant implements Plant {
    private final TrafficModel model;
    private final int origins;
    private double[] state = new double[0];

    /** Wraps a model; {@link #start} comes before any other use. */
    public ModelPlant(TrafficModel model) {
        this.model = model;
        origins = model.layout().origins();
    }

    @Override
    public Layout layout() {
        return model.layout();
    }

    @Override
    public double maxStepH() {
        return model.maxStepH();
    }

    @Override
    public void start(double[] control) {
        state = model.initialState(control);
    }

    @Override
    public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        model.step(state, control, demandVph, stepH, sink);
    }

    @Override
    public void measure(Measurement measurement) {
        model.measure(state, measurement);
        measurement.setSource(model, state);
    }

    @Override
    public boolean isDrained() {
        return model.isDrained(state);
    }

    @Override
    public double queueVeh() {
        return queueVeh(state, origins);
    }

    /** A state begins with its origins' queues. */
    static double queueVeh(double[] state, int origins) {
        double queue = state[0];
        for (int origin = 1; origin < origins; origin++) {
            queue += state[origin];
        }
        return queue;
    }
}
