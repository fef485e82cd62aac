package org.ecovsl.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The emission index of three pollutants, from the COPERT curves themselves. */
@State(Scope.Thread)
public class EmissionBenchmark {
    private double speedKmh = 40;

    /** Sweeps the allowed limits. */
    @Benchmark
    public double index() {
        speedKmh = speedKmh < 120 ? speedKmh + 0.37 : 40;
        return Paper.COST.indexGramsPerKm(speedKmh);
    }
}
