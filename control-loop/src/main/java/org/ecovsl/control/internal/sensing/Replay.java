package org.ecovsl.control.internal.sensing;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.jspecify.annotations.Nullable;

/** Remembers what signs and meters have shown, and runs any model through a past time under those controls. */
public final class Replay implements TrafficSink {
    private final double[] uncontrolled;
    private final Measurement probe;

    /** The controls, by the time until which they held. */
    private final NavigableMap<Double, double[]> controls = new TreeMap<>();

    public Replay(Layout layout, ControlSetup setup) {
        uncontrolled = setup.uncontrolled(layout);
        probe = new Measurement(layout);
        reset();
    }

    public void reset() {
        controls.clear();
        controls.put(0.0, uncontrolled);
        show(uncontrolled);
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

    /** What was shown just before a time. */
    public double[] controlAt(double timeH) {
        return Objects.requireNonNullElse(controls.ceilingEntry(timeH), controls.lastEntry())
                .getValue();
    }

    /** A buffer to measure a model in. It has the demand of the last run, and the controls that were last measured under. */
    public Measurement probe() {
        return probe;
    }

    /** Puts controls into {@link #probe()}. */
    public void show(double[] control) {
        for (int index = 0; index < control.length; index++) {
            probe.setControl(index, control[index]);
        }
    }

    /** Advances a state in place under constant demands, and adds what loops would see to {@code means}. */
    public void advance(
            TrafficModel model,
            double[] state,
            double[] demandVph,
            double fromH,
            double toH,
            @Nullable LoopMeans means) {
        for (int origin = 0; origin < demandVph.length; origin++) {
            probe.setDemandVph(origin, demandVph[origin]);
        }
        int ticks = (int) Math.ceil((toH - fromH) / model.maxStepH() - 1e-6);
        double tickH = (toH - fromH) / ticks;
        for (int tick = 0; tick < ticks; tick++) {
            double[] control = controlAt(fromH + (tick + 0.5) * tickH);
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
