package org.ecovsl.balwr;

/**
 * A vehicle's highest acceleration as a function of its speed, A(v). Any function that is positive over the speeds of a
 * wave will do; times and distances are then integrated numerically.
 */
@FunctionalInterface
public interface Acceleration {
    /** The acceleration, in m/s², at a speed in km/h. */
    double mps2(double speedKmh);

    /**
     * The time from one speed to a higher one: the integral of dv / A.
     *
     * @throws IllegalArgumentException if the acceleration is not positive on the way
     */
    default double timeH(double fromKmh, double toKmh) {
        return Kinematics.integrate(this, speed -> 1, fromKmh, toKmh);
    }

    /**
     * The distance from one speed to a higher one: the integral of v dv / A.
     *
     * @throws IllegalArgumentException if the acceleration is not positive on the way
     */
    default double distanceKm(double fromKmh, double toKmh) {
        return Kinematics.integrate(this, speed -> speed, fromKmh, toKmh);
    }

    /** A(v) = A<sub>0</sub>. */
    static Acceleration constant(double mps2) {
        return new Kinematics.Constant(mps2);
    }

    /** A(v) = A<sub>0</sub> (1 - v / top), which approaches the top speed but never reaches it. */
    static Acceleration linear(double standstillMps2, double topSpeedKmh) {
        return new Kinematics.Linear(standstillMps2, topSpeedKmh);
    }
}
