package org.ecovsl.api.problem;

/**
 * A constraint on a whole run: the sum of {@link #amount} over all its steps must not exceed {@link #limit}. The amount
 * is in any unit, such as grams of NOx, and is no part of the objective.
 */
public interface Cap extends CostTerm {
    /** The largest total, in the unit of {@link #amount}; above zero. */
    double limit();
}
