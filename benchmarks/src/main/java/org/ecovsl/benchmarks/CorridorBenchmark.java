package org.ecovsl.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.Plan;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.shooting.DirectSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One cold solve of 30 km with ten signs and five meters over 30 minutes, with the solver's default settings. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CorridorBenchmark {
    @Param({"lwr-cells", "ba-lwr-cells", "metanet"})
    String model;

    private Solver solver;
    private Horizon horizon;
    private Plan plan;

    /** Sets the problem up. */
    @Setup
    public void prepare() {
        Corridor corridor = Corridors.of(60);
        TrafficModel dynamics = Corridors.model(model, corridor);
        ControlSetup setup = new ControlSetup(20, 120, Paper.STEP_H, 0.5);
        CostFunction cost = new CostFunction(Paper.COST.objective(), Paper.COST.emissions(), Corridors.ROAD);
        solver = new DirectSolver(dynamics, cost, setup, corridor, Settings.DEFAULTS);
        horizon = new Horizon(dynamics, setup, setup.horizonSteps());
        IntStream.range(0, 6).forEach(origin -> Arrays.fill(horizon.demandVph(origin), Corridors.demandVph()[origin]));
        plan = new Plan(dynamics.layout(), setup.horizonSteps());
    }

    /** Starts from nothing. */
    @Benchmark
    public Plan solve() {
        solver.reset();
        return Problems.solveOrThrow(solver, horizon, plan);
    }
}
