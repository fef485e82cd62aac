package org.ecovsl.api;

/** A model that gives exact derivatives of its step, so that a solver need not take differences. */
public interface DifferentiableModel extends TrafficModel {
    /** What a solver charges for the reports of a step. */
    interface Prices {
        /** The cost of a vehicle-hour in a queue. */
        double perQueueHour();

        /** The cost of a vehicle-hour at a speed. */
        double perHour(double speedKmh);

        /** The derivative of {@link #perHour} by the speed. */
        double perHourSlope(double speedKmh);
    }

    /**
     * The adjoint of {@link #step}, whose first four arguments it takes; the state is that before the step, and is not
     * changed. Both derivatives below include the price of this step's own reports.
     *
     * @param costate the derivative of all later cost by the state after the step; becomes that by the state before it
     * @param controlGradient the derivative by the controls is added to it
     */
    void pullBack(
            double[] state,
            double[] control,
            double[] demandVph,
            double stepH,
            Prices prices,
            double[] costate,
            double[] controlGradient);
}
