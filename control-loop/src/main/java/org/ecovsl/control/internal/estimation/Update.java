package org.ecovsl.control.internal.estimation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Measurement;
import org.ecovsl.control.internal.sensing.LoopMeans;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposer;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * One step of the extended Kalman filter, from a belief to the start of the interval that has just been reported.
 *
 * <pre>
 *   prediction   x- = f(x)            P- = F P F' + Q
 *   innovation   y  = z - h(x-)       S  = H P- H' + R
 *   correction   x  = x- + K y        P  = P- - K S K'      with K = P- H' / S
 * </pre>
 *
 * f runs the model to the interval's start. h runs it on through the interval, and averages as loops do. F and H are
 * their {@link Secants}, and Q and R come from {@link Errors}. Hipparchus does the matrix algebra.
 */
public final class Update {
    private final Observer observer;
    private final Errors errors;
    private final Belief before;
    private final List<Reading> readings;
    private final double startH;
    private final double endH;

    /** x-, with the model's state that it belongs to, and h(x-). */
    @SuppressWarnings("ArrayRecordComponent")
    private record Prediction(double[] modelState, double[] x, double[] expected) {}

    /** z and R, in the form that Hipparchus takes. */
    private record Report(double getTime, RealVector getValue, RealMatrix getCovariance)
            implements org.hipparchus.filtering.kalman.Measurement {}

    /** Sets up the step for the report of the interval between two times. */
    public Update(Observer observer, Errors errors, Belief before, Measurement report, double startH, double endH) {
        this.observer = observer;
        this.errors = errors;
        this.before = before;
        this.startH = startH;
        this.endH = endH;
        readings = Reading.of(report, observer.layout, observer.stations);
    }

    /** The belief about the interval's start; nothing if no detector has reported. */
    public Optional<Belief> belief() {
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        Prediction prediction = predict();
        ProcessEstimate corrected = correct(prediction);
        for (int row = 0; row < readings.size(); row++) {
            Reading reading = readings.get(row);
            if (reading.kind() == Reading.Kind.SPEED) {
                observer.stations.learnSpeed(
                        reading.place(), reading.value(), prediction.expected()[row]);
            }
        }
        // No demand, queue or density is negative, and the model may hold a density below its jam density.
        double[] x = corrected.getState().map(value -> Math.max(0, value)).toArray();
        double[] state = observer.corrected(prediction.modelState(), x, startH);
        RealMatrix covariance = corrected.getCovariance();
        RealMatrix symmetric = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        return Optional.of(new Belief(
                state, new ProcessEstimate(startH, new ArrayRealVector(observer.read(state, x)), symmetric)));
    }

    private Prediction predict() {
        double[] state = carried(before.x());
        double[] x = observer.read(state, before.x());
        return new Prediction(state, x, seen(state, x));
    }

    /** f, as the model's whole state. */
    private double[] carried(double[] x) {
        double[] state = observer.corrected(before.modelState(), x, before.timeH());
        observer.advance(state, x, before.timeH(), startH, null);
        return state;
    }

    /** h. What the model cannot give is taken to agree with the report. */
    private double[] seen(double[] modelState, double[] x) {
        LoopMeans means = new LoopMeans(observer.layout.sections());
        observer.advance(observer.corrected(modelState, x, startH), x, startH, endH, means);
        return readings.stream()
                .mapToDouble(reading -> {
                    double value = switch (reading.kind()) {
                        case DEMAND -> x[observer.at.demand(reading.place())];
                        case LOAD -> observer.stations.load(means, reading.place());
                        case SPEED -> means.speedKmh(reading.place());
                    };
                    return Double.isFinite(value) ? value : reading.value();
                })
                .toArray();
    }

    private ProcessEstimate correct(Prediction prediction) {
        double[] variances = before.variances();
        double[] drift = errors.drift(observer, prediction.x(), startH - before.timeH());
        double[] predictedVariances = IntStream.range(0, drift.length)
                .mapToDouble(i -> variances[i] + drift[i])
                .toArray();
        NonLinearEvolution evolution = new NonLinearEvolution(
                startH,
                new ArrayRealVector(prediction.x()),
                Secants.of(x -> observer.read(carried(x), x), before.x(), variances),
                MatrixUtils.createRealDiagonalMatrix(drift),
                Secants.of(x -> seen(prediction.modelState(), x), prediction.x(), predictedVariances));
        Report report = new Report(
                startH,
                new ArrayRealVector(
                        readings.stream().mapToDouble(Reading::value).toArray()),
                MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, readings.size())
                        .mapToDouble(row ->
                                errors.variance(readings.get(row), prediction.expected()[row], observer.stations))
                        .toArray()));
        NonLinearProcess<Report> process = new NonLinearProcess<>() {
            @Override
            public NonLinearEvolution getEvolution(double previousH, RealVector previous, Report given) {
                return evolution;
            }

            @Override
            public RealVector getInnovation(Report given, NonLinearEvolution predicted, RealMatrix covariance) {
                return given.getValue().subtract(new ArrayRealVector(prediction.expected()));
            }
        };
        return new ExtendedKalmanFilter<>(new QRDecomposer(0), process, before.estimate()).estimationStep(report);
    }
}
