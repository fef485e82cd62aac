package org.ecovsl.control.internal.estimation;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.control.internal.sensing.LoopMeans;

/**
 * What the stations say about a model's state. Beside its speed, a station gives the filter one measure of how much
 * traffic there is, its <em>load</em>: the density on a road of cells, and the flow at a single sign.
 */
public sealed interface Stations {
    /** Chooses by what the model can measure. */
    static Stations of(TrafficModel model, ControlSetup setup) {
        double[] uncontrolled = setup.uncontrolled(model.layout());
        Measurement probe = new Measurement(model.layout());
        IntStream.range(0, uncontrolled.length).forEach(index -> probe.setControl(index, uncontrolled[index]));
        model.measure(model.initialState(uncontrolled), probe);
        return probe.densityVpk(0) >= 0 ? new OnCells(model.layout()) : new AtSign(setup.stepH());
    }

    /** The number of densities in the filter's vector. */
    int densities();

    /** The load that a station has reported. */
    double load(Measurement report, int section);

    /** The load that a run of the model would give it. */
    double load(LoopMeans means, int section);

    /** The variance of a load, given the standard deviation of one reported number as a share of it. */
    double loadVariance(double load, double relativeSd);

    /** Sets the densities of a model's state to those of the filter's vector. */
    void setDensities(TrafficModel model, double[] state, IntToDoubleFunction densityVpk, double timeH);

    /** Takes note of a reported speed, and of the one that the filter expected. */
    default void learnSpeed(int section, double reportedKmh, double expectedKmh) {}

    /** Adds what has been learnt to the model's own measurement of the present. */
    default void complete(Measurement present) {}

    /** Forgets the run so far. */
    default void reset() {}

    /** A station in a cell. Its load is the density {@code k = q / v}, which the filter corrects directly. */
    final class OnCells implements Stations {
        private final int sections;
        private final Measurement correction;

        OnCells(Layout layout) {
            sections = layout.sections();
            correction = new Measurement(layout);
        }

        @Override
        public int densities() {
            return sections;
        }

        @Override
        public double load(Measurement report, int section) {
            return report.flowVph(section) / report.speedKmh(section);
        }

        @Override
        public double load(LoopMeans means, int section) {
            return means.densityVpk(section);
        }

        /** The quotient has the errors of both the flow and the speed. */
        @Override
        public double loadVariance(double load, double relativeSd) {
            double sd = relativeSd * Math.max(Errors.LEAST_DENSITY_VPK, load);
            return 2 * sd * sd;
        }

        @Override
        public void setDensities(TrafficModel model, double[] state, IntToDoubleFunction densityVpk, double timeH) {
            correction.setTimeH(timeH);
            for (int section = 0; section < densities(); section++) {
                correction.setDensityVpk(section, densityVpk.applyAsDouble(section));
            }
            model.restore(correction, state);
        }
    }

    /**
     * The station at a single sign. No density can explain a slow report there. So the ratio r of reported to expected
     * speed is averaged, {@code r += (1 - exp(-interval / memory)) (reported / expected - r)}, and applied to the speed
     * while there is no queue.
     */
    final class AtSign implements Stations {
        private static final double MEMORY_H = 5.0 / 60;

        private final double gain;
        private double speedRatio = 1;

        AtSign(double intervalH) {
            gain = -Math.expm1(-intervalH / MEMORY_H);
        }

        @Override
        public int densities() {
            return 0;
        }

        @Override
        public double load(Measurement report, int section) {
            return report.flowVph(section);
        }

        @Override
        public double load(LoopMeans means, int section) {
            return means.flowVph(section);
        }

        @Override
        public double loadVariance(double load, double relativeSd) {
            double sd = relativeSd * Math.max(Errors.LEAST_FLOW_VPH, load);
            return sd * sd;
        }

        @Override
        public void setDensities(TrafficModel model, double[] state, IntToDoubleFunction densityVpk, double timeH) {}

        @Override
        public void learnSpeed(int section, double reportedKmh, double expectedKmh) {
            if (section == 0 && expectedKmh > 0) {
                speedRatio += gain * (reportedKmh / expectedKmh - speedRatio);
            }
        }

        @Override
        public void complete(Measurement present) {
            if (present.queueVeh(0) < 1) {
                present.setTraffic(0, present.flowVph(0), speedRatio * present.speedKmh(0));
            }
        }

        @Override
        public void reset() {
            speedRatio = 1;
        }
    }
}
