package org.ecovsl.control;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.TrueRoad;
import org.ecovsl.control.internal.Streams;

/** A traffic model as the plant, on a road whose capacity changes. At each change a new model takes over the state. */
public final class ChangingPlant implements Plant {
    private final ModelFactory models;
    private final Freeway usual;
    private final CapacityChanges changes;
    private final int origins;
    private ZigguratSampler.NormalizedGaussian gaussian = Streams.gaussian(0, 0);
    private TrueRoad now;
    private double[] state = new double[0];
    private long seed;
    private double share = 1;
    private double dailyShare = 1;
    private long daysDrawn;
    private int nextShare;
    private double timeH;
    private double nextChangeH;

    /** Varies a road; {@link #start} comes before any other use. */
    public ChangingPlant(ModelFactory models, Freeway road, CapacityChanges changes) {
        this.models = models;
        this.changes = changes;
        usual = road;
        now = new TrueRoad(road, models.modelOf(road));
        origins = now.model().layout().origins();
    }

    @Override
    public Layout layout() {
        return now.model().layout();
    }

    @Override
    public double maxStepH() {
        return now.model().maxStepH();
    }

    @Override
    public void seed(long value) {
        seed = value;
    }

    @Override
    public void start(double[] control) {
        gaussian = Streams.gaussian(Streams.key(seed, 0, Streams.CAPACITY), 0);
        daysDrawn = 0;
        nextShare = 0;
        timeH = 0;
        change(0);
        state = now.model().initialState(control);
    }

    /** A change takes effect between two steps, at the nearer end of the one that it falls in. */
    @Override
    public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        if (timeH + stepH / 2 >= nextChangeH) {
            change(timeH + stepH / 2);
        }
        now.model().step(state, control, demandVph, stepH, sink);
        timeH += stepH;
    }

    private void change(double atH) {
        for (; daysDrawn * CapacityChanges.DAY_H <= atH; daysDrawn++) {
            dailyShare = Math.max(CapacityChanges.LEAST_DAILY_SHARE, 1 + changes.dailySd() * gaussian.sample());
        }
        List<CapacityChanges.Share> shares = changes.shares();
        while (nextShare < shares.size() && shares.get(nextShare).fromH() <= atH) {
            nextShare++;
        }
        nextChangeH = Math.min(
                daysDrawn * CapacityChanges.DAY_H,
                nextShare < shares.size() ? shares.get(nextShare).fromH() : Double.POSITIVE_INFINITY);
        double wanted =
                dailyShare * (nextShare == 0 ? 1 : shares.get(nextShare - 1).share());
        if (wanted != share) {
            share = wanted;
            Freeway road = usual.withCapacityShare(share);
            now = new TrueRoad(road, models.modelOf(road));
        }
    }

    @Override
    public void measure(Measurement measurement) {
        now.model().measure(state, measurement);
        measurement.setSource(now.model(), state);
    }

    @Override
    public boolean isDrained() {
        return now.model().isDrained(state);
    }

    @Override
    public double queueVeh() {
        return ModelPlant.queueVeh(state, origins);
    }

    @Override
    public Optional<TrueRoad> truth() {
        return Optional.of(now);
    }
}
