package org.ecovsl.balwr;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Times and distances of an accelerating vehicle: closed forms for two laws, and integration for the rest. */
final class Kinematics {
    private static final double TOLERANCE = 1e-12;
    private static final double SLIVER_KMH = 1e-6;
    /** Short enough that the integrator does not step over a dip in a smooth law. */
    private static final double MAX_STEP_KMH = 5;

    private static final int MAX_EVALUATIONS = 1_000_000;

    private Kinematics() {}

    /** The integral of weight(v) dv / A(v). An ODE integrator adapts its steps to the kinks and jumps of a gearbox. */
    static double integrate(Acceleration law, DoubleUnaryOperator weight, double fromKmh, double toKmh) {
        DoubleUnaryOperator integrand = speed -> weight.applyAsDouble(speed) / positiveMps2(law, speed);
        if (Math.abs(toKmh - fromKmh) < SLIVER_KMH) {
            return (toKmh - fromKmh) * integrand.applyAsDouble((fromKmh + toKmh) / 2) / Units.KMH2_PER_MPS2;
        }
        OrdinaryDifferentialEquation equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeDerivatives(double speed, double[] sum) {
                // The integrator may probe past the end, where the law need not hold.
                return new double[] {integrand.applyAsDouble(Math.min(speed, Math.max(fromKmh, toKmh)))};
            }
        };
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, MAX_STEP_KMH, TOLERANCE, TOLERANCE);
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
        try {
            return integrator.integrate(equation, new ODEState(fromKmh, new double[1]), toKmh)
                            .getPrimaryState()[0]
                    / Units.KMH2_PER_MPS2;
        } catch (MathRuntimeException e) {
            throw new IllegalArgumentException(
                    "The acceleration from " + fromKmh + " to " + toKmh
                            + " km/h cannot be integrated; it must stay clear of zero",
                    e);
        }
    }

    private static double positiveMps2(Acceleration law, double speedKmh) {
        double mps2 = law.mps2(speedKmh);
        if (!(mps2 > 0)) {
            throw new IllegalArgumentException(
                    "The acceleration must be positive, but is " + mps2 + " m/s² at " + speedKmh + " km/h");
        }
        return mps2;
    }

    private static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("The " + what + " must be positive and finite, not " + value);
        }
    }

    /** A(v) = A0. */
    record Constant(double maxMps2) implements Acceleration {
        Constant {
            requirePositive("acceleration", maxMps2);
        }

        @Override
        public double mps2(double speedKmh) {
            return maxMps2;
        }

        @Override
        public double timeH(double fromKmh, double toKmh) {
            return (toKmh - fromKmh) / (maxMps2 * Units.KMH2_PER_MPS2);
        }

        @Override
        public double distanceKm(double fromKmh, double toKmh) {
            return timeH(fromKmh, toKmh) * (fromKmh + toKmh) / 2;
        }
    }

    /** A(v) = A0 (1 - v / top). */
    record Linear(double standstillMps2, double topSpeedKmh) implements Acceleration {
        Linear {
            requirePositive("acceleration", standstillMps2);
            requirePositive("top speed", topSpeedKmh);
        }

        @Override
        public double mps2(double speedKmh) {
            return standstillMps2 * (1 - speedKmh / topSpeedKmh);
        }

        @Override
        public double timeH(double fromKmh, double toKmh) {
            positiveMps2(this, Math.max(fromKmh, toKmh));
            return relaxationH() * Math.log1p((toKmh - fromKmh) / (topSpeedKmh - toKmh));
        }

        @Override
        public double distanceKm(double fromKmh, double toKmh) {
            return topSpeedKmh * timeH(fromKmh, toKmh) - relaxationH() * (toKmh - fromKmh);
        }

        private double relaxationH() {
            return topSpeedKmh / (standstillMps2 * Units.KMH2_PER_MPS2);
        }
    }
}
