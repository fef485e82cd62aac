package org.ecovsl.control.internal.estimation;

import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Jacobians for models that have kinks. A slope across the likely range of an entry says more than one at its mean. */
final class Secants {
    private static final double LEAST_STEP = 1e-3;

    private Secants() {}

    /** Column i is {@code (f(x + sd_i) - f(x - sd_i)) / (2 sd_i)}, except that no entry is taken below zero. */
    static RealMatrix of(UnaryOperator<double[]> function, double[] x, double[] variances) {
        double[][] columns = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            double[] above = x.clone();
            double[] below = x.clone();
            double step = Math.max(LEAST_STEP, Math.sqrt(Math.max(0, variances[i])));
            above[i] += step;
            below[i] = Math.max(0, x[i] - step);
            columns[i] = new ArrayRealVector(function.apply(above))
                    .subtract(new ArrayRealVector(function.apply(below)))
                    .mapDivide(above[i] - below[i])
                    .toArray();
        }
        return MatrixUtils.createRealMatrix(columns).transpose();
    }
}
