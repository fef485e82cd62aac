package org.ecovsl.control;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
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
 * An extended Kalman filter on the prediction model, for demands, queues and densities.
 *
 * <p>A loop's mean over an interval depends on the state at the interval's start. So the filter estimates that state,
 * and the model carries it on to the present, which also makes up for any delay. The models have kinks, so slopes are
 * secants across one standard deviation. A single sign has no density to explain a slow report, so there the recent ratio of reported to predicted speed is applied to the speed.
 */
public final class KalmanEstimator implements Estimator {
    /** How far the model is trusted. */
    public static final Parameter<Double> MODEL_SD = Parameter.number(
                    "model_sd", "The error that the model adds to a density in a minute, as a share of it", 1e-4, 1)
            .withDefault(0.02);

    /** How far a detector is trusted, beyond its known noise. */
    public static final Parameter<Double> DETECTOR_SD = Parameter.number(
                    "detector_sd",
                    "How far a station's noise-free report may differ from its cell's mean, as a share of it",
                    1e-3,
                    1)
            .withDefault(0.05);

    /** How fast demand wanders. */
    public static final Parameter<Double> DEMAND_SD = Parameter.number(
                    "demand_sd", "The change in demand in a minute, as a share of it", 1e-4, 1)
            .withDefault(0.02);

    private static final int MAX_SECTIONS = 300;
    private static final double ROUNDING_H = 10 * Grid.ROUNDING_H;

    // Relative errors are taken of at least these values, so that an empty road can fill.
    private static final double LEAST_FLOW_VPH = 500;
    private static final double LEAST_DENSITY_VPK = 5;
    private static final double LEAST_SPEED_KMH = 30;

    /** The model's error acts on a queue of at most this many hours of demand. */
    private static final double QUEUE_SPAN_H = 1.0 / 60;

    /** How long a single sign's reported speeds are averaged. */
    private static final double SPEED_MEMORY_H = 5.0 / 60;

    private static final double UNKNOWN_DEMAND_VPH = 5000;
    private static final double LEAST_COUNTER_SD = 1e-4;
    private static final double LEAST_SECANT = 1e-3;

    private final TrafficModel model;
    private final Observer observer;
    private final double[] uncontrolled;
    private final double intervalH;
    private final double modelSd;
    private final double demandSd;
    private final double stationSd;
    private final double counterSd;
    private final int origins;
    private double[] state = new double[0];
    private ProcessEstimate estimate;
    private boolean hasReport;
    private double speedRatio;

    /**
     * Reads the parameters above.
     *
     * @throws InputException if the model has more than 300 sections
     */
    @Inject
    public KalmanEstimator(TrafficModel model, ControlSetup setup, DetectorSetup detectors, Settings settings) {
        if (model.layout().sections() > MAX_SECTIONS) {
            throw new InputException("control.estimator.name: is 'kalman', which takes at most " + MAX_SECTIONS
                    + " cells, but there are " + model.layout().sections() + ". Lengthen corridor.cell_km.");
        }
        this.model = model;
        uncontrolled = setup.uncontrolled(model.layout());
        observer = new Observer(model, uncontrolled);
        origins = observer.origins;
        intervalH = setup.stepH();
        modelSd = settings.get(MODEL_SD);
        demandSd = settings.get(DEMAND_SD);
        stationSd = Math.hypot(detectors.relativeSd(), settings.get(DETECTOR_SD));
        // A count of arrivals stands for no cell. Doubting it would make the estimate lag a rising demand unnoticed.
        counterSd = Math.max(detectors.relativeSd(), LEAST_COUNTER_SD);
        estimate = initial();
    }

    private ProcessEstimate initial() {
        observer.reset(uncontrolled);
        state = model.initialState(uncontrolled);
        hasReport = false;
        speedRatio = 1;
        double[] vector = observer.read(state, new double[origins]);
        double[] variances = drift(vector, intervalH);
        Arrays.fill(variances, 0, origins, UNKNOWN_DEMAND_VPH * UNKNOWN_DEMAND_VPH);
        return new ProcessEstimate(0, new ArrayRealVector(vector), MatrixUtils.createRealDiagonalMatrix(variances));
    }

    @Override
    public void reset() {
        estimate = initial();
    }

    @Override
    public void estimate(Measurement measurement) {
        observer.note(measurement);
        double startH = measurement.timeH() - measurement.ageH() - intervalH;
        if (startH > estimate.getTime() + (hasReport ? ROUNDING_H : -ROUNDING_H)) {
            update(new Report(measurement, Math.max(startH, estimate.getTime())));
        }
        double[] vector = estimate.getState().toArray();
        double[] present = state.clone();
        observer.advance(present, vector, estimate.getTime(), measurement.timeH(), null);
        for (int origin = 0; origin < origins; origin++) {
            measurement.setDemandVph(origin, hasReport ? vector[origin] : Double.NaN);
        }
        model.measure(present, measurement);
        if (observer.densities == 0 && measurement.queueVeh(0) < 1) {
            measurement.setTraffic(0, measurement.flowVph(0), speedRatio * measurement.speedKmh(0));
        }
        double deviationVpk = 0;
        double totalVpk = 0;
        for (int i = 2 * origins; i < vector.length; i++) {
            deviationVpk += Math.sqrt(Math.max(0, estimate.getCovariance().getEntry(i, i)));
            totalVpk += Math.max(vector[i], LEAST_DENSITY_VPK);
        }
        measurement.setDensitySd(totalVpk > 0 ? deviationVpk / totalVpk : 0);
    }

    private void update(Report report) {
        if (!hasReport) {
            // Slopes are of no use until the demand is roughly known.
            RealVector first = estimate.getState().copy();
            RealMatrix covariance = estimate.getCovariance().copy();
            for (int origin = 0; origin < origins; origin++) {
                double demandVph = report.source.demandVph(origin);
                if (demandVph >= 0) {
                    first.setEntry(origin, demandVph);
                    covariance.setEntry(origin, origin, Math.pow(counterSd * Math.max(demandVph, LEAST_FLOW_VPH), 2));
                }
            }
            estimate = new ProcessEstimate(0, first, covariance);
        }
        if (report.rows.length == 0) {
            return;
        }
        ProcessEstimate next = new ExtendedKalmanFilter<>(new QRDecomposer(0), report, estimate).estimationStep(report);
        double[] vector = next.getState().map(value -> Math.max(0, value)).toArray();
        state = observer.corrected(report.predicted, vector, report.startH);
        RealMatrix covariance = next.getCovariance();
        estimate = new ProcessEstimate(
                report.startH,
                new ArrayRealVector(observer.read(state, vector)),
                covariance.add(covariance.transpose()).scalarMultiply(0.5));
        for (int i = 0; i < report.rows.length && observer.densities == 0; i++) {
            if (report.rows[i] == origins + 1 && report.expected[i] > 0) {
                speedRatio +=
                        -Math.expm1(-intervalH / SPEED_MEMORY_H) * (report.values[i] / report.expected[i] - speedRatio);
            }
        }
        hasReport = true;
        observer.forgetBefore(report.startH);
    }

    /** The variances that a vector's entries gain in some time. */
    private double[] drift(double[] vector, double spanH) {
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> i < origins
                        ? demandSd * Math.max(vector[i], LEAST_FLOW_VPH)
                        : modelSd
                                * (i < 2 * origins
                                        ? Math.min(
                                                vector[i], QUEUE_SPAN_H * Math.max(vector[i - origins], LEAST_FLOW_VPH))
                                        : Math.max(vector[i], LEAST_DENSITY_VPK)))
                .map(perMinute -> perMinute * perMinute * 60 * spanH)
                .toArray();
    }

    private static RealMatrix secants(UnaryOperator<double[]> function, double[] at, double[] variances) {
        double[][] columns = new double[at.length][];
        for (int i = 0; i < at.length; i++) {
            double[] above = at.clone();
            double[] below = at.clone();
            double step = Math.max(LEAST_SECANT, Math.sqrt(Math.max(0, variances[i])));
            above[i] += step;
            below[i] = Math.max(0, at[i] - step);
            columns[i] = new ArrayRealVector(function.apply(above))
                    .subtract(new ArrayRealVector(function.apply(below)))
                    .mapDivide(above[i] - below[i])
                    .toArray();
        }
        return MatrixUtils.createRealMatrix(columns).transpose();
    }

    /** One interval's reports: each origin's demand, then each section's load and speed, where they are known. */
    private final class Report implements org.hipparchus.filtering.kalman.Measurement, NonLinearProcess<Report> {
        final Measurement source;
        final double startH;
        final int[] rows;
        final double[] values;
        double[] predicted = state;
        double[] expected;

        Report(Measurement source, double startH) {
            this.source = source;
            this.startH = startH;
            double[] all = IntStream.range(0, origins + 2 * model.layout().sections())
                    .mapToDouble(row -> {
                        int section = (row - origins) / 2;
                        return row < origins
                                ? source.demandVph(row)
                                : isSpeed(row)
                                        ? source.speedKmh(section)
                                        : source.flowVph(section)
                                                / (observer.densities > 0 ? source.speedKmh(section) : 1);
                    })
                    .toArray();
            rows = IntStream.range(0, all.length)
                    .filter(row -> Double.isFinite(all[row]))
                    .toArray();
            values = IntStream.of(rows).mapToDouble(row -> all[row]).toArray();
            expected = values;
        }

        private boolean isSpeed(int row) {
            return row >= origins && (row - origins) % 2 == 1;
        }

        private double[] carried(double[] vector) {
            double[] moved = observer.corrected(state, vector, estimate.getTime());
            observer.advance(moved, vector, estimate.getTime(), startH, null);
            return moved;
        }

        /** What the model cannot give is taken to agree with the report. */
        private double[] seen(double[] vector) {
            LoopMeans means = new LoopMeans(model.layout().sections());
            observer.advance(observer.corrected(predicted, vector, startH), vector, startH, startH + intervalH, means);
            return IntStream.range(0, rows.length)
                    .mapToDouble(i -> {
                        int section = (rows[i] - origins) / 2;
                        double value = rows[i] < origins
                                ? vector[rows[i]]
                                : isSpeed(rows[i])
                                        ? means.speedKmh(section)
                                        : observer.densities > 0 ? means.densityVpk(section) : means.flowVph(section);
                        return Double.isFinite(value) ? value : values[i];
                    })
                    .toArray();
        }

        @Override
        public NonLinearEvolution getEvolution(double previousH, RealVector previous, Report report) {
            double[] before = previous.toArray();
            predicted = carried(before);
            double[] after = observer.read(predicted, before);
            double[] variances = IntStream.range(0, before.length)
                    .mapToDouble(i -> estimate.getCovariance().getEntry(i, i))
                    .toArray();
            RealMatrix transition = secants(vector -> observer.read(carried(vector), vector), before, variances);
            double[] drift = drift(after, startH - previousH);
            Arrays.setAll(variances, i -> variances[i] + drift[i]);
            expected = seen(after);
            return new NonLinearEvolution(
                    startH,
                    new ArrayRealVector(after),
                    transition,
                    MatrixUtils.createRealDiagonalMatrix(drift),
                    secants(this::seen, after, variances));
        }

        @Override
        public RealVector getInnovation(Report report, NonLinearEvolution evolution, RealMatrix covariance) {
            return getValue().subtract(new ArrayRealVector(expected));
        }

        @Override
        public double getTime() {
            return startH;
        }

        @Override
        public RealVector getValue() {
            return new ArrayRealVector(values);
        }

        /** Errors are shares of the greater of the report and its prediction, lest low reports weigh more. */
        @Override
        public RealMatrix getCovariance() {
            return MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, rows.length)
                    .mapToDouble(i -> {
                        boolean isDensity = rows[i] >= origins && !isSpeed(rows[i]) && observer.densities > 0;
                        double least =
                                isSpeed(rows[i]) ? LEAST_SPEED_KMH : isDensity ? LEAST_DENSITY_VPK : LEAST_FLOW_VPH;
                        double sd = (rows[i] < origins ? counterSd : stationSd)
                                * Math.max(least, Math.max(expected[i], values[i]));
                        return (isDensity ? 2 : 1) * sd * sd;
                    })
                    .toArray());
        }
    }
}
