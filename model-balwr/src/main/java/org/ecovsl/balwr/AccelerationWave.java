package org.ecovsl.balwr;

import java.util.function.DoubleUnaryOperator;
import org.ecovsl.api.Road;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The wave that runs back through a queue when its limit is raised, for any {@link Acceleration}. It starts at the sign
 * at time zero and moves upstream at {@code r = Q / k - u}, releasing Q vehicles an hour. Immutable.
 *
 * <p>Both a vehicle (Theorem 1 of Hammerl et al.) and a detector at the sign (the corollary) then see states on the
 * line {@code q + r k = Q}. The paper's figure of transitions is:
 *
 * <pre>{@code
 * AccelerationWave first = AccelerationWave.fromQueue(road, Acceleration.constant(1), 50, 85);
 * AccelerationWave second = first.raisedTo(120);
 * // Draw first.start(), first.end() and second.end(), joined by straight lines.
 * }</pre>
 */
public final class AccelerationWave {
    private static final double SPEED_TOLERANCE_KMH = 1e-11;
    private static final int MAX_EVALUATIONS = 500;

    private final Road road;
    private final Acceleration acceleration;
    private final double releaseKmh;
    private final double fromKmh;
    private final double toKmh;
    private final double distanceKm;

    private AccelerationWave(Road road, Acceleration acceleration, double releaseKmh, double fromKmh, double limitKmh) {
        if (!(limitKmh >= fromKmh)) {
            throw new IllegalArgumentException(
                    "A wave needs a limit of at least the queue's speed, " + fromKmh + " km/h, not " + limitKmh);
        }
        this.road = road;
        this.acceleration = acceleration;
        this.releaseKmh = releaseKmh;
        this.fromKmh = fromKmh;
        toKmh = Math.min(limitKmh, road.freeSpeedKmh());
        distanceKm = acceleration.distanceKm(fromKmh, toKmh);
    }

    /**
     * The wave out of a queue on the congested branch of the fundamental diagram.
     *
     * @param queueSpeedKmh from 0, a standing jam, to the free speed
     * @param limitKmh the new limit; above the free speed it acts as the free speed
     * @throws IllegalArgumentException if a speed is out of range, or the acceleration is not positive between them
     */
    public static AccelerationWave fromQueue(
            Road road, Acceleration acceleration, double queueSpeedKmh, double limitKmh) {
        if (!(queueSpeedKmh >= 0 && queueSpeedKmh <= road.freeSpeedKmh())) {
            throw new IllegalArgumentException(
                    "A queue's speed must be from 0 to " + road.freeSpeedKmh() + " km/h, not " + queueSpeedKmh);
        }
        double releaseKmh = road.waveSpeedKmh()
                * (road.freeSpeedKmh() - queueSpeedKmh)
                / (road.freeSpeedKmh() + road.waveSpeedKmh());
        return new AccelerationWave(road, acceleration, releaseKmh, queueSpeedKmh, limitKmh);
    }

    /** The wave of a further rise, once this one has settled. It runs at the same speed, along the same line. */
    public AccelerationWave raisedTo(double limitKmh) {
        return new AccelerationWave(road, acceleration, releaseKmh, toKmh, limitKmh);
    }

    /** How fast the wave moves upstream, r. The line of states has the slope -r. */
    public double releaseWaveSpeedKmh() {
        return releaseKmh;
    }

    /** The state before the rise. */
    public TrafficState start() {
        return atSpeed(fromKmh);
    }

    /** The state in which traffic settles. It lies inside the fundamental diagram: that is the capacity drop. */
    public TrafficState end() {
        return atSpeed(toKmh);
    }

    /** The state where traffic has reached a speed: {@code k = Q / (u + r)}, so {@code q = Q / (1 + r / u)}. */
    public TrafficState atSpeed(double speedKmh) {
        if (!(speedKmh >= fromKmh && speedKmh <= toKmh)) {
            throw new IllegalArgumentException(
                    "This wave has speeds from " + fromKmh + " to " + toKmh + " km/h, not " + speedKmh);
        }
        return new TrafficState(road.capacityVph() / (speedKmh + releaseKmh), speedKmh);
    }

    /** The distance in which a vehicle reaches the limit, D<sub>e</sub>. */
    public double accelerationDistanceKm() {
        return distanceKm;
    }

    /** Theorem 1: the state around a vehicle, at a time after the wave has released it. */
    public TrafficState alongTrajectory(double sinceReleaseH) {
        return when(speed -> acceleration.timeH(fromKmh, speed), sinceReleaseH);
    }

    /**
     * Theorem 2: the state at the sign, on the paper's clock. It counts each vehicle at its release, {@code r t}
     * upstream of the sign. {@link BaLwrModel} keeps this clock.
     */
    public TrafficState atSign(double timeH) {
        return when(this::releaseH, timeH);
    }

    /** When {@link #atSign} reaches {@link #end()}: D<sub>e</sub> / r. */
    public double settlingTimeH() {
        return releaseH(toKmh);
    }

    /** The states of {@link #atSign}, each at the time when its vehicle has driven up to the sign and passes it. */
    public TrafficState atDetector(double timeH) {
        return when(this::passingH, timeH);
    }

    /** When {@link #atDetector} reaches {@link #end()}: later than {@link #settlingTimeH()} by one acceleration. */
    public double detectorSettlingTimeH() {
        return passingH(toKmh);
    }

    /** When the vehicle that passes the sign at this speed is released. */
    private double releaseH(double speedKmh) {
        return speedKmh == fromKmh ? 0 : acceleration.distanceKm(fromKmh, speedKmh) / releaseKmh;
    }

    private double passingH(double speedKmh) {
        return releaseH(speedKmh) + acceleration.timeH(fromKmh, speedKmh);
    }

    /** Inverts a clock that rises with speed. */
    private TrafficState when(DoubleUnaryOperator clockH, double timeH) {
        if (Double.isNaN(timeH)) {
            throw new IllegalArgumentException("The time is not a number");
        }
        if (timeH <= 0) {
            return start();
        }
        if (timeH >= clockH.applyAsDouble(toKmh)) {
            return end();
        }
        return atSpeed(new BrentSolver(SPEED_TOLERANCE_KMH)
                .solve(MAX_EVALUATIONS, speed -> clockH.applyAsDouble(speed) - timeH, fromKmh, toKmh));
    }
}
