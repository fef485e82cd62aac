package org.ecovsl.benchmarks;

import java.util.Arrays;
import org.ecovsl.api.TrafficModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One second of traffic, averaged over the paper's four hours under a limit that rises over the queue. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class ModelBenchmark {
    private static final int SECONDS = 14_400;

    @Param({"lwr", "ba-lwr"})
    String model;

    private final double[] demandVph = new double[SECONDS];
    private final double[] demand = new double[1];
    private final double[] limit = {90};
    private final Tally tally = new Tally();
    private TrafficModel dynamics;
    private double[] state;

    /** Samples the demand. */
    @Setup
    public void prepare() {
        Arrays.setAll(demandVph, second -> Paper.DEMAND.flowVph((second + 0.5) / 3600));
        dynamics = Paper.model(model);
        state = dynamics.initialState(limit);
    }

    /** The queue is empty again at the end. */
    @Benchmark
    @OperationsPerInvocation(SECONDS)
    public double step() {
        for (int second = 0; second < SECONDS; second++) {
            limit[0] = second < SECONDS / 2 ? 90 : 105;
            demand[0] = demandVph[second];
            dynamics.step(state, limit, demand, 1.0 / 3600, tally);
        }
        return tally.total;
    }
}
