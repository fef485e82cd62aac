package org.ecovsl.example;

import jakarta.inject.Inject;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;

/** A traffic model that gives only its dynamics. Its state is the queue, which costs up to a share of capacity. */
final class DropQueue implements TrafficModel {
    static final Parameter<Double> DROP = Parameter.number(
                    "drop", "The share of capacity that a long queue loses", 0, 0.5)
            .withDefault(0.05);

    /** The queue at which half of the drop applies. */
    private static final double HALF_DROP_VEH = 50;

    private final Road road;
    private final double drop;

    @Inject
    DropQueue(Road road, Settings settings) {
        this.road = road;
        drop = settings.get(DROP);
    }

    @Override
    public double[] initialState(double[] control) {
        return new double[] {0};
    }

    /** A solver steps the model through its whole horizon many times, so long steps make it fast. */
    @Override
    public double maxStepH() {
        return 1.0 / 60;
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        double speedKmh = Math.min(control[0], road.freeSpeedKmh());
        double queueVeh = state[0];
        double capacityVph = road.jamDensityVpk() * road.waveSpeedKmh() * speedKmh / (speedKmh + road.waveSpeedKmh());
        double lostShare = drop * queueVeh / (queueVeh + HALF_DROP_VEH);
        double presentVeh = queueVeh + demandVph[0] * stepH;
        double passedVeh = Math.min(presentVeh, (1 - lostShare) * capacityVph * stepH);
        state[0] = presentVeh - passedVeh;
        sink.queued(0, stepH * (queueVeh + state[0]) / 2);
        sink.entered(0, passedVeh);
        sink.drove(0, passedVeh * road.lengthKm() / speedKmh, speedKmh);
    }
}
