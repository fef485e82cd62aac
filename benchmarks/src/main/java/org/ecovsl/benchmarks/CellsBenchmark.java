package org.ecovsl.benchmarks;

import org.ecovsl.api.TrafficModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One time step of a whole corridor. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CellsBenchmark {
    @Param({"300", "3000"})
    int cells;

    @Param({"lwr-cells", "ba-lwr-cells", "metanet"})
    String model;

    private final double[] demandVph = Corridors.demandVph();
    private final Tally tally = new Tally();
    private TrafficModel dynamics;
    private double[] control;
    private double[] state;

    /** Makes the model. */
    @Setup
    public void prepare() {
        dynamics = Corridors.model(model, Corridors.of(cells));
        control = Paper.setup(1).uncontrolled(dynamics.layout());
        state = dynamics.initialState(control);
    }

    /** The road fills as the benchmark goes on. */
    @Benchmark
    public double step() {
        dynamics.step(state, control, demandVph, dynamics.maxStepH(), tally);
        return tally.total;
    }
}
