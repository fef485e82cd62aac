package org.ecovsl.control.internal.estimation;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.internal.sensing.LoopMeans;
import org.jspecify.annotations.Nullable;

/**
 * A model that runs beside the plant, under the controls that the plant had. The filter sees it through a {@link
 * StateVector} x.
 */
public final class Observer implements TrafficSink {
    public final StateVector at;
    public final Stations stations;
    final Layout layout;

    private final TrafficModel model;
    private final double[] uncontrolled;
    private final Measurement probe;

    /** The controls, by the time until which they held. */
    private final NavigableMap<Double, double[]> controls = new TreeMap<>();

    public Observer(TrafficModel model, ControlSetup setup) {
        this.model = model;
        layout = model.layout();
        uncontrolled = setup.uncontrolled(layout);
        stations = Stations.of(model, setup);
        at = new StateVector(layout.origins(), stations.densities());
        probe = new Measurement(layout);
        reset();
    }

    double[] initialState() {
        return model.initialState(uncontrolled);
    }

    public void reset() {
        controls.clear();
        controls.put(0.0, uncontrolled);
        show(uncontrolled);
        stations.reset();
    }

    /** Notes that a measurement's controls have held since the last one. */
    public void note(Measurement measurement) {
        double[] last = controls.lastEntry().getValue();
        controls.put(
                measurement.timeH(),
                IntStream.range(0, last.length)
                        .mapToDouble(index ->
                                Double.isNaN(measurement.control(index)) ? last[index] : measurement.control(index))
                        .toArray());
    }

    public void forgetBefore(double timeH) {
        controls.headMap(Math.min(timeH, controls.lastKey()), false).clear();
    }

    private void show(double[] control) {
        for (int index = 0; index < control.length; index++) {
            probe.setControl(index, control[index]);
        }
    }

    /** The vector x of a model's state, with the demands of another vector. A state begins with its queues. */
    double[] read(double[] state, double[] demands) {
        double[] x = Arrays.copyOf(demands, at.size());
        System.arraycopy(state, 0, x, at.queue(0), at.origins());
        model.measure(state, probe);
        for (int section = 0; section < at.densities(); section++) {
            x[at.density(section)] = probe.densityVpk(section);
        }
        return x;
    }

    /** A copy of a state with the queues and densities of x. What else the model keeps stays as it is. */
    double[] corrected(double[] state, double[] x, double timeH) {
        double[] copy = state.clone();
        stations.setDensities(copy, section -> x[at.density(section)], timeH);
        System.arraycopy(x, at.queue(0), copy, 0, at.origins());
        return copy;
    }

    /** Advances a state in place under the demands of x, and adds what loops would see to {@code means}. */
    public void advance(double[] state, double[] x, double fromH, double toH, @Nullable LoopMeans means) {
        double[] demandVph = Arrays.copyOf(x, at.origins());
        for (int origin = 0; origin < at.origins(); origin++) {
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
