package org.ecovsl.shooting.internal.direct;

import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;

/**
 * One control step of the direct transcription. Its state is the queue and the level before; its controls are the level
 * and the flow. The flow is an unknown below the capacity, which makes the queue's kink a pair of smooth constraints.
 */
final class Stage {
    static final int QUEUE = 0;
    static final int PREVIOUS = 1;
    static final int LEVEL = 2;
    static final int FLOW = 3;
    static final int VARIABLES = 4;
    static final int MAX_CONSTRAINTS = 6;

    final double[] variable = new double[VARIABLES];
    final double[] direction = new double[VARIABLES];

    /** Each constraint is {@code value - slack = 0} with a positive slack and multiplier. */
    final double[] value = new double[MAX_CONSTRAINTS];

    final double[] slack = new double[MAX_CONSTRAINTS];
    final double[] multiplier = new double[MAX_CONSTRAINTS];
    final double[] slackDirection = new double[MAX_CONSTRAINTS];
    final double[] multiplierDirection = new double[MAX_CONSTRAINTS];

    /** A constraint's first two derivatives by the variable in which it may be curved. */
    final double[] slope = new double[MAX_CONSTRAINTS];

    final double[] curvature = new double[MAX_CONSTRAINTS];

    final double[] costGradient = new double[VARIABLES];

    /** The cost's gradient with the constraints' terms added. */
    final double[] gradient = new double[VARIABLES];

    /** The cost's Hessian by rows; the Newton step adds the constraints' terms to it. */
    final double[] hessian = new double[VARIABLES * VARIABLES];

    /** The Newton step's control is {@code feedforward + gain * state}. */
    final DMatrix2x2 gain = new DMatrix2x2();

    final DMatrix2 feedforward = new DMatrix2();

    double cost;

    /** Which capacity constraint the penalty on holding refers to; fixed during a solve, to keep it smooth. */
    int capacity;

    /** The queue that this step leads to, less the next step's own. */
    double gap;

    /** Whether the variables and multipliers are those of an earlier solution. */
    boolean warm;
}
