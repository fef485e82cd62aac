package org.ecovsl.api;

/** Tests a plan against the conditions of optimality, from the problem and the plan alone. It belongs to one thread. */
public interface Certifier {
    /**
     * Checks any plan, whoever made it. Neither argument is changed.
     *
     * @param iterations how many iterations the plan took, which the result passes on
     */
    Optimality certify(Horizon horizon, Plan plan, int iterations);
}
