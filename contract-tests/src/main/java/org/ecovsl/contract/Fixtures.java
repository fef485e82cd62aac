package org.ecovsl.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;

/** The roads on which the contracts try a part. */
public final class Fixtures {
    /** The paper's road: 10 km, 120 km/h, waves of 24 km/h, and 8400 veh/h. */
    public static final Road ROAD = new Road(10, 120, 24, 8400);

    /** Limits from 40 to 120 km/h, steps of a minute, and a horizon of an hour. */
    public static final ControlSetup SETUP = new ControlSetup(40, 120, 1.0 / 60, 1);

    /** That road in ten cells, with two signs, a metered and a free on-ramp, and a lane drop. It starts empty. */
    public static final Corridor CORRIDOR = corridor();

    /** The same corridor with 600 vehicles on its first six cells at the start, some of them in a jam. */
    public static final Corridor LOADED_CORRIDOR = corridor(40, 60, 200, 220, 50, 30);

    private Fixtures() {}

    private static Corridor.Cell cell(int lanes, double initialVpk) {
        return new Corridor.Cell(new Road(1, 120, 24, 2100.0 * lanes), lanes, 0, initialVpk, Double.NaN);
    }

    private static Corridor corridor(double... initialVpk) {
        return new Corridor(
                IntStream.range(0, 10)
                        .mapToObj(i -> cell(i < 7 ? 4 : 3, i < initialVpk.length ? initialVpk[i] : 0))
                        .toList(),
                List.of(
                        new Corridor.OnRamp(3, 2000, true, 100),
                        new Corridor.OnRamp(8, 2000, false, Double.POSITIVE_INFINITY)),
                List.of(new Corridor.Sign(1, 3, Double.NaN), new Corridor.Sign(4, 5, Double.NaN)),
                List.of(),
                Optional.empty(),
                0,
                OptionalDouble.empty(),
                true);
    }

    static double[] randomControl(Layout layout, SplittableRandom random) {
        return IntStream.range(0, layout.controls())
                .mapToDouble(index -> index < layout.signs()
                        ? random.nextDouble(SETUP.minLimitKmh(), SETUP.maxLimitKmh())
                        : random.nextDouble())
                .toArray();
    }

    /** From light traffic to well above capacity. */
    static double[] randomDemandVph(Layout layout, SplittableRandom random) {
        return IntStream.range(0, layout.origins())
                .mapToDouble(origin -> random.nextDouble(0.1, 1.4) * (origin == 0 ? ROAD.capacityVph() : 1500))
                .toArray();
    }

    /** Advances a model for some time, in whole steps. */
    static void advance(
            TrafficModel model, double[] state, double[] control, double[] demandVph, double timeH, TrafficSink sink) {
        int steps = (int) Math.max(1, Math.ceil(timeH / model.maxStepH() - 1e-9));
        for (int step = 0; step < steps; step++) {
            model.step(state, control, demandVph, timeH / steps, sink);
        }
    }

    static Measurement measure(TrafficModel model, double[] state, double timeH, double[] control, double[] demandVph) {
        Measurement measurement = new Measurement(model.layout());
        measurement.setTimeH(timeH);
        IntStream.range(0, control.length).forEach(index -> measurement.setControl(index, control[index]));
        IntStream.range(0, demandVph.length).forEach(origin -> measurement.setDemandVph(origin, demandVph[origin]));
        model.measure(state, measurement);
        return measurement;
    }
}
