package org.ecovsl.control;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.jspecify.annotations.Nullable;

/**
 * A model that runs beside the plant, under the controls that the plant had. It is seen through a vector of what an
 * estimator corrects: each origin's demand, each origin's queue, and each section's density if the model has any.
 */
final class Observer implements TrafficSink {
    private final TrafficModel model;
    private final Layout layout;
    private final Measurement probe;
    private final Measurement correction;

    /** The controls, by the time until which they held. */
    private final NavigableMap<Double, double[]> controls = new TreeMap<>();

    final int origins;
    final int densities;

    Observer(TrafficModel model, double[] uncontrolled) {
        this.model = model;
        layout = model.layout();
        origins = layout.origins();
        probe = new Measurement(layout);
        correction = new Measurement(layout);
        reset(uncontrolled);
        model.measure(model.initialState(uncontrolled), probe);
        densities = probe.densityVpk(0) >= 0 ? layout.sections() : 0;
    }

    void reset(double[] control) {
        controls.clear();
        controls.put(0.0, control);
        show(control);
    }

    /** Notes that a measurement's controls have held since the last one. */
    void note(Measurement measurement) {
        double[] last = controls.lastEntry().getValue();
        controls.put(
                measurement.timeH(),
                IntStream.range(0, last.length)
                        .mapToDouble(index ->
                                Double.isNaN(measurement.control(index)) ? last[index] : measurement.control(index))
                        .toArray());
    }

    void forgetBefore(double timeH) {
        controls.headMap(Math.min(timeH, controls.lastKey()), false).clear();
    }

    private void show(double[] control) {
        for (int index = 0; index < control.length; index++) {
            probe.setControl(index, control[index]);
        }
    }

    /** The vector of a state, with the demands of another vector. */
    double[] read(double[] state, double[] demands) {
        double[] vector = Arrays.copyOf(demands, 2 * origins + densities);
        System.arraycopy(state, 0, vector, origins, origins);
        model.measure(state, probe);
        for (int section = 0; section < densities; section++) {
            vector[2 * origins + section] = probe.densityVpk(section);
        }
        return vector;
    }

    /** A copy of a state with a vector's queues and densities. What else the model keeps stays as it is. */
    double[] corrected(double[] state, double[] vector, double timeH) {
        double[] copy = state.clone();
        if (densities > 0) {
            correction.setTimeH(timeH);
            for (int section = 0; section < densities; section++) {
                correction.setDensityVpk(section, vector[2 * origins + section]);
            }
            model.restore(correction, copy);
        }
        System.arraycopy(vector, origins, copy, 0, origins);
        return copy;
    }

    /** Advances a state in place under a vector's demands, and adds what loops would see to {@code means}. */
    void advance(double[] state, double[] vector, double fromH, double toH, @Nullable LoopMeans means) {
        double[] demandVph = Arrays.copyOf(vector, origins);
        for (int origin = 0; origin < origins; origin++) {
            probe.setDemandVph(origin, demandVph[origin]);
        }
        int ticks = (int) Math.ceil((toH - fromH) / model.maxStepH() - 1e-6);
        double tickH = (toH - fromH) / ticks;
        for (int tick = 0; tick < ticks; tick++) {
            double[] control = Objects.requireNonNullElse(
                            controls.ceilingEntry(fromH + (tick + 0.5) * tickH), controls.lastEntry())
                    .getValue();
            model.step(state, control, demandVph, tickH, this);
            if (means != null) {
                show(control);
                model.measure(state, probe);
                means.add(probe, tickH);
            }
        }
    }

    @Override
    public void queued(int origin, double vehicleHours) {}

    @Override
    public void entered(int origin, double vehicles) {}

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {}
}
