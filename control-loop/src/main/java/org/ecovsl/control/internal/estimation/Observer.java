package org.ecovsl.control.internal.estimation;

import java.util.Arrays;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.api.doubt.StretchBelief;
import org.ecovsl.control.internal.sensing.LoopMeans;
import org.ecovsl.control.internal.sensing.Replay;
import org.jspecify.annotations.Nullable;

/**
 * A model that runs beside the plant, under the controls that the plant had. The filter sees it through a {@link
 * StateVector} x.
 */
public final class Observer {
    public final StateVector at;
    public final Stations stations;
    final Layout layout;
    private final double[] uncontrolled;
    private final Replay replay;
    private final TrafficModel stated;
    private final double[] doubtedVpk;
    private TrafficModel model;

    public Observer(TrafficModel model, ControlSetup setup) {
        this.model = model;
        stated = model;
        layout = model.layout();
        doubtedVpk = new double[layout.sections()];
        uncontrolled = setup.uncontrolled(layout);
        stations = Stations.of(model, setup);
        at = new StateVector(layout.origins(), stations.densities());
        replay = new Replay(layout, setup);
    }

    public TrafficModel model() {
        return model;
    }

    /**
     * Goes on with a model of the likeliest road. If a bottleneck's capacity is wrong by dQ, the cell before it, of length
     * L, gains or loses the density {@code dQ t / L} in the time t.
     */
    public void believe(RoadBelief belief) {
        model = belief.models().modelOf(belief.likeliest());
        for (StretchBelief stretch : belief.stretches()) {
            int before = stretch.fromCell() - 1;
            if (stretch.isBottleneck() && before >= 0 && before < doubtedVpk.length) {
                doubtedVpk[before] = stretch.capacitySdVph()
                        / 60
                        / belief.stated().corridor().cells().get(before).road().lengthKm();
            }
        }
    }

    /** The error that a doubted capacity adds to a section's density in a minute. */
    double doubtedVpk(int section) {
        return doubtedVpk[section];
    }

    double[] initialState() {
        return model.initialState(uncontrolled);
    }

    public void reset() {
        model = stated;
        Arrays.fill(doubtedVpk, 0);
        replay.reset();
        stations.reset();
    }

    /** Notes that a measurement's controls have held since the last one. */
    public void note(Measurement measurement) {
        replay.note(measurement);
    }

    public void forgetBefore(double timeH) {
        replay.forgetBefore(timeH);
    }

    /** The vector x of a model's state, with the demands of another vector. A state begins with its queues. */
    double[] read(double[] state, double[] demands) {
        double[] x = Arrays.copyOf(demands, at.size());
        System.arraycopy(state, 0, x, at.queue(0), at.origins());
        model.measure(state, replay.probe());
        for (int section = 0; section < at.densities(); section++) {
            x[at.density(section)] = replay.probe().densityVpk(section);
        }
        return x;
    }

    /** A copy of a state with the queues and densities of x. What else the model keeps stays as it is. */
    double[] corrected(double[] state, double[] x, double timeH) {
        double[] copy = state.clone();
        stations.setDensities(model, copy, section -> x[at.density(section)], timeH);
        System.arraycopy(x, at.queue(0), copy, 0, at.origins());
        return copy;
    }

    /** Advances a state in place under the demands of x, and adds what loops would see to {@code means}. */
    public void advance(double[] state, double[] x, double fromH, double toH, @Nullable LoopMeans means) {
        replay.advance(model, state, Arrays.copyOf(x, at.origins()), fromH, toH, means);
    }
}
