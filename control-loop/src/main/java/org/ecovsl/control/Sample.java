package org.ecovsl.control;

/**
 * One output interval. Flows are vehicles over the full interval, also where the run ends within it, so that they sum
 * to the run's vehicles. The last three values are means over the vehicles that passed the sign in the interval or, if
 * there were none, those of a probe vehicle at its end.
 *
 * @param timeH the interval's start
 * @param demandVph the mean rate of arrivals, all origins together
 * @param limitKmh what the first sign shows at the start
 * @param signSpeedKmh the speed there at the start; the limit if the plant does not measure it
 * @param flowVph the mean rate at which vehicles entered the road
 * @param queueVeh the vehicles waiting at the start
 * @param travelTimeMin wait plus running time
 * @param emissionGramsPerKm the emission index, as the objective defines it
 * @param cost the cost per vehicle
 */
public record Sample(
        double timeH,
        double demandVph,
        double limitKmh,
        double signSpeedKmh,
        double flowVph,
        double queueVeh,
        double travelTimeMin,
        double emissionGramsPerKm,
        double cost) {}
