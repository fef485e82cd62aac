package org.ecovsl.control.internal.estimation;

import java.util.stream.IntStream;
import org.ecovsl.api.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * What the filter believes about one moment.
 *
 * @param modelState the model's whole state, which may hold more than x, such as speeds
 * @param estimate the time, the vector x and its covariance P
 */
@SuppressWarnings("ArrayRecordComponent")
public record Belief(double[] modelState, ProcessEstimate estimate) {
    /** Before any report, demand could be anything that a freeway carries. */
    private static final double UNKNOWN_DEMAND_VPH = 5000;

    /** The model's initial state, doubted by one interval's drift, with no demand known. */
    public static Belief initial(Observer observer, Errors errors, double intervalH) {
        double[] state = observer.initialState();
        double[] x = observer.read(state, new double[observer.at.origins()]);
        double[] variances = errors.drift(observer, x, intervalH);
        for (int origin = 0; origin < observer.at.origins(); origin++) {
            variances[observer.at.demand(origin)] = UNKNOWN_DEMAND_VPH * UNKNOWN_DEMAND_VPH;
        }
        return new Belief(
                state, new ProcessEstimate(0, new ArrayRealVector(x), MatrixUtils.createRealDiagonalMatrix(variances)));
    }

    /** Takes the first counts of arrivals as they are. Slopes are of no use until the demand is roughly known. */
    public Belief withDemandOf(Measurement report, StateVector at, Errors errors) {
        RealVector x = estimate.getState().copy();
        RealMatrix covariance = estimate.getCovariance().copy();
        for (int origin = 0; origin < at.origins(); origin++) {
            double demandVph = report.demandVph(origin);
            if (demandVph >= 0) {
                int entry = at.demand(origin);
                x.setEntry(entry, demandVph);
                covariance.setEntry(
                        entry, entry, Math.pow(errors.counterSd() * Math.max(demandVph, Errors.LEAST_FLOW_VPH), 2));
            }
        }
        return new Belief(modelState, new ProcessEstimate(timeH(), x, covariance));
    }

    public double timeH() {
        return estimate.getTime();
    }

    public double[] x() {
        return estimate.getState().toArray();
    }

    /** The diagonal of P. */
    double[] variances() {
        RealMatrix covariance = estimate.getCovariance();
        return IntStream.range(0, covariance.getRowDimension())
                .mapToDouble(i -> covariance.getEntry(i, i))
                .toArray();
    }

    /** The sum of the densities' standard deviations over the sum of the densities; zero if there are none. */
    public double densitySd(StateVector at) {
        double[] x = x();
        double[] variances = variances();
        double deviationVpk = 0;
        double totalVpk = 0;
        for (int section = 0; section < at.densities(); section++) {
            deviationVpk += Math.sqrt(Math.max(0, variances[at.density(section)]));
            totalVpk += Math.max(x[at.density(section)], Errors.LEAST_DENSITY_VPK);
        }
        return totalVpk > 0 ? deviationVpk / totalVpk : 0;
    }
}
