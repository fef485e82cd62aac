package org.ecovsl.shooting.internal.problem;

import org.ecovsl.api.SignModel;

/**
 * Minimises the part of the Hamiltonian that depends on the limit while a queue stands: {@code c(v) (G(v, W) -
 * costate)}. This is the plain method, valid for any wait, drop and bounds; {@link FlowTable} holds its commonest case.
 */
public final class Hamiltonian {
    /** Dips in the cost that lie closer together than this are not told apart. */
    private static final double SCAN_KMH = 8;

    /** Newton's method can cycle across a corner of the cost. After so many steps bisection takes over, which must end. */
    private static final int NEWTON_STEPS = 20;

    private final SignModel model;
    private final TripCost cost;
    private double costate;
    private double waitH;
    private double lowestKmh;
    private double derivative;
    private double secondDerivative;

    /**
     * The derivative of the last minimum's flow by the costate p. Differentiating {@code H' = 0} by p gives {@code dv/dp =
     * c' / H''}, so this is {@code c'^2 / H''}; zero on a bound.
     */
    public double flowSlope;

    public Hamiltonian(SignModel model, TripCost cost) {
        this.model = model;
        this.cost = cost;
    }

    /** The best limit between two bounds. */
    public double minimise(double queueCostate, double wait, double lowest, double floorKmh, double ceilingKmh) {
        costate = queueCostate;
        waitH = wait;
        lowestKmh = lowest;
        if (lowest >= ceilingKmh || lowest < floorKmh) {
            return minimiseSmooth(floorKmh, ceilingKmh);
        }
        double belowKmh = minimiseSmooth(floorKmh, lowest);
        double belowSlope = flowSlope;
        double aboveKmh = minimiseSmooth(Math.nextUp(lowest), ceilingKmh);
        if (aboveKmh > Math.nextUp(lowest) && value(aboveKmh) < value(belowKmh)) {
            return aboveKmh;
        }
        flowSlope = belowSlope;
        return belowKmh;
    }

    private double minimiseSmooth(double floorKmh, double ceilingKmh) {
        flowSlope = 0;
        int intervals = (int) Math.ceil((ceilingKmh - floorKmh) / SCAN_KMH);
        if (intervals <= 0) {
            return ceilingKmh;
        }
        double spacingKmh = (ceilingKmh - floorKmh) / intervals;
        double limitKmh = ceilingKmh;
        double best = value(ceilingKmh);
        for (int i = 0; i < intervals; i++) {
            double value = value(floorKmh + i * spacingKmh);
            if (value < best) {
                best = value;
                limitKmh = floorKmh + i * spacingKmh;
            }
        }
        double lowKmh = Math.max(floorKmh, limitKmh - spacingKmh);
        double highKmh = Math.min(ceilingKmh, limitKmh + spacingKmh);
        for (int i = 0; ; i++) {
            differentiate(limitKmh);
            if (derivative > 0) {
                highKmh = limitKmh;
            } else {
                lowKmh = limitKmh;
            }
            if (!(highKmh - lowKmh >= 1e-9)) {
                return limitKmh;
            }
            double nextKmh = limitKmh - derivative / secondDerivative;
            if (i < NEWTON_STEPS && secondDerivative > 0 && nextKmh >= lowKmh && nextKmh <= highKmh) {
                if (Math.abs(nextKmh - limitKmh) < 1e-6) {
                    double capacitySlope = model.capacitySlope(nextKmh, lowestKmh);
                    flowSlope = capacitySlope * capacitySlope / secondDerivative;
                    return nextKmh;
                }
                limitKmh = nextKmh;
            } else {
                limitKmh = (lowKmh + highKmh) / 2;
            }
        }
    }

    /** The Hamiltonian at a limit, under the costate, wait and drop of the last minimisation. */
    public double value(double limitKmh) {
        return model.capacityVph(limitKmh, lowestKmh) * (cost.evaluate(limitKmh, waitH) - costate);
    }

    /** {@code H' = c' (G - p) + c G'} and {@code H'' = c'' (G - p) + 2 c' G' + c G''}, by the limit, with the costate p. */
    private void differentiate(double limitKmh) {
        double excess = cost.evaluate(limitKmh, waitH) - costate;
        double capacity = model.capacityVph(limitKmh, lowestKmh);
        double slope = model.capacitySlope(limitKmh, lowestKmh);
        derivative = slope * excess + capacity * cost.byLimit;
        secondDerivative = model.capacityCurvature(limitKmh, lowestKmh) * excess
                + 2 * slope * cost.byLimit
                + capacity * cost.byLimit2;
    }

    /**
     * The costate at which a limit is stationary for a vehicle that has not waited. {@code H' = 0} gives {@code p = G + c G'
     * / c'}, the marginal cost of flow.
     */
    public double stationaryCostate(double limitKmh, double lowest) {
        double trip = cost.evaluate(limitKmh, 0);
        return trip + model.capacityVph(limitKmh, lowest) * cost.byLimit / model.capacitySlope(limitKmh, lowest);
    }

    /** The costate from which the highest limit beats every limit above a drop's lowest, without a wait. */
    public double saturatingCostate(double lowest, double maxKmh) {
        double topFlow = model.capacityVph(maxKmh, lowest);
        double topRate = topFlow * cost.evaluate(maxKmh, 0);
        double highest = stationaryCostate(maxKmh, lowest);
        for (double limitKmh = lowest; limitKmh < maxKmh - 1; limitKmh += SCAN_KMH) {
            double flow = model.capacityVph(limitKmh, lowest);
            highest = Math.max(highest, (topRate - flow * cost.evaluate(limitKmh, 0)) / (topFlow - flow));
        }
        return highest;
    }
}
