package org.ecovsl.shooting.internal.direct;

import static org.ecovsl.shooting.internal.direct.Stage.QUEUE;
import static org.ecovsl.shooting.internal.direct.Stage.VARIABLES;

import java.util.Arrays;
import org.ecovsl.shooting.internal.problem.SignProblem;

/** A primal-dual interior-point method on a chain of stages, with a line search on an exact penalty function. */
final class InteriorPoint {
    /** The last barrier weight. The cost is then within a few times this share of its minimum. */
    private static final double FINAL_BARRIER = 1e-9;

    /** The barrier falls by this factor once a step would gain less than this many barrier weights a stage. */
    private static final double BARRIER_FALL = 50;

    private static final double CENTRED = 5;
    private static final double TO_BOUNDARY = 0.995;

    /** A step may raise the merit a little, which is faster, until so many have passed that it may be cycling. */
    private static final int LENIENT_ITERATIONS = 25;

    private static final double SUFFICIENT_DECREASE = 0.05;
    private static final int MAX_BACKTRACKS = 12;
    private static final double LEAST_CONVEXITY = 1e-8;
    private static final double MOST_CONVEXITY = 1e8;

    private final SignProblem problem;
    private final Transcription transcription;
    private final Riccati riccati = new Riccati();
    private Stage[] stages = new Stage[0];
    private int from;
    private int to;
    private double barrier;
    private double primalStep;
    private double dualStep;

    /** The curvature that last had to be added to make the Newton system convex, per (km/h)². */
    private double convexity;

    /** What the merit function would lose along a full step, to first order. */
    private double descent;

    /** The merit function's weight on gaps. */
    private double gapWeight;

    /** The Newton steps taken since the caller last cleared this. */
    int iterations;

    InteriorPoint(SignProblem problem, Transcription transcription) {
        this.problem = problem;
        this.transcription = transcription;
    }

    /** Solves from the stages' variables, slacks and multipliers; stage {@code last} is the terminal one. */
    boolean solve(Stage[] chain, int first, int last, double firstBarrier, int maxIterations) {
        stages = chain;
        from = first;
        to = last;
        barrier = firstBarrier;
        convexity = 0;
        int count = to - from;
        evaluate();
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            if (!factorise()) {
                return false;
            }
            iterations++;
            findDirection();
            boolean centred = Math.abs(descent) < Math.max(CENTRED * barrier * count, 1e-13 * gapWeight * count);
            search(centred, iteration >= LENIENT_ITERATIONS);
            if (centred && Math.min(primalStep, dualStep) > 0.1) {
                if (barrier <= FINAL_BARRIER) {
                    return true;
                }
                barrier = Math.max(FINAL_BARRIER, barrier / BARRIER_FALL);
            }
        }
        return false;
    }

    private void evaluate() {
        for (int k = from; k < to; k++) {
            stages[k].gap = transcription.evaluate(k, stages[k]) - stages[k + 1].variable[QUEUE];
        }
        transcription.evaluateTerminal(stages[to]);
    }

    /** Runs the backward sweep, adding curvature to every stage until all its pivots are positive. */
    private boolean factorise() {
        for (int k = from; k < to; k++) {
            condense(stages[k]);
        }
        if (sweep(0)) {
            return true;
        }
        for (convexity = Math.max(LEAST_CONVEXITY, convexity / 4); convexity < MOST_CONVEXITY; convexity *= 4) {
            // Twice what is just enough keeps the pivots away from zero, where the step would be huge.
            if (sweep(convexity)) {
                return sweep(2 * convexity);
            }
        }
        return false;
    }

    private boolean sweep(double added) {
        double kmhPerVph = problem.maxKmh / problem.maxFlowVph;
        riccati.start(stages[to], problem.stepH, added, added * kmhPerVph * kmhPerVph);
        int k = to - 1;
        while (k >= from && riccati.backward(stages[k])) {
            k--;
        }
        return k < from;
    }

    private void findDirection() {
        Stage terminal = stages[to];
        Arrays.fill(stages[from].direction, 0);
        Arrays.fill(terminal.direction, 0);
        primalStep = 1;
        dualStep = 1;
        descent = 0;
        double gaps = 0;
        // The queue's costate is at most the terminal one plus the cost of waiting through the whole horizon.
        gapWeight = 2 * Math.abs(terminal.costGradient[QUEUE])
                + 2 * transcription.scale * problem.costateRate * problem.stepH * (to - from);
        for (int k = from; k < to; k++) {
            riccati.forward(stages[k], stages[k + 1]);
            expand(stages[k]);
            gaps += Math.abs(stages[k].gap);
        }
        descent += gapWeight * gaps - terminal.costGradient[QUEUE] * terminal.direction[QUEUE];
    }

    /** Eliminates a stage's slacks and multipliers into its gradient and Hessian. */
    private void condense(Stage stage) {
        double[] gradient = stage.gradient;
        System.arraycopy(stage.costGradient, 0, gradient, 0, VARIABLES);
        for (int i = 0; i < transcription.constraints; i++) {
            int curved = transcription.curvedIn[i];
            int linear = transcription.linearIn[i];
            double slope = stage.slope[i];
            double linearSlope = transcription.linearSlope[i];
            double inverse = 1 / stage.slack[i];
            double stiffness = stage.multiplier[i] * inverse;
            double pull = barrier * inverse - stiffness * (stage.value[i] - stage.slack[i]);
            gradient[curved] -= pull * slope;
            Transcription.add(
                    stage.hessian,
                    curved,
                    curved,
                    stiffness * slope * slope - stage.multiplier[i] * stage.curvature[i]);
            if (linearSlope != 0) {
                gradient[linear] -= pull * linearSlope;
                Transcription.add(stage.hessian, curved, linear, stiffness * slope * linearSlope);
                Transcription.add(stage.hessian, linear, linear, stiffness * linearSlope * linearSlope);
            }
        }
    }

    /** Recovers the directions of slacks and multipliers, and shortens the steps to keep them positive. */
    private void expand(Stage stage) {
        for (int j = 0; j < VARIABLES; j++) {
            descent -= stage.costGradient[j] * stage.direction[j];
        }
        for (int i = 0; i < transcription.constraints; i++) {
            double slack = stage.slack[i];
            double multiplier = stage.multiplier[i];
            double breach = stage.value[i] - slack;
            double change = breach
                    + stage.slope[i] * stage.direction[transcription.curvedIn[i]]
                    + transcription.linearSlope[i] * stage.direction[transcription.linearIn[i]];
            double inverse = 1 / slack;
            double multiplierChange = (barrier - multiplier * change) * inverse - multiplier;
            stage.slackDirection[i] = change;
            stage.multiplierDirection[i] = multiplierChange;
            descent += barrier * change * inverse + breachWeight(stage, i) * Math.abs(breach);
            if (primalStep * change < -TO_BOUNDARY * slack) {
                primalStep = -TO_BOUNDARY * slack / change;
            }
            if (dualStep * multiplierChange < -TO_BOUNDARY * multiplier) {
                dualStep = -TO_BOUNDARY * multiplier / multiplierChange;
            }
        }
    }

    private static double breachWeight(Stage stage, int constraint) {
        return 1.1 * Math.abs(stage.multiplier[constraint] + stage.multiplierDirection[constraint]);
    }

    /** Takes the step; near the central path it is taken whole, since rounding would blind the merit function. */
    private void search(boolean centred, boolean strict) {
        double before = centred ? 0 : merit();
        move(primalStep);
        for (int i = 0; i < MAX_BACKTRACKS && !centred; i++) {
            if (merit() <= before + (strict ? -SUFFICIENT_DECREASE * primalStep * descent : barrier * (to - from))) {
                break;
            }
            primalStep /= 2;
            move(-primalStep);
        }
        for (int k = from; k < to; k++) {
            Stage stage = stages[k];
            for (int i = 0; i < transcription.constraints; i++) {
                stage.multiplier[i] += dualStep * stage.multiplierDirection[i];
            }
        }
    }

    private void move(double length) {
        for (int k = from; k <= to; k++) {
            Stage stage = stages[k];
            for (int j = 0; j < VARIABLES; j++) {
                stage.variable[j] += length * stage.direction[j];
            }
            for (int i = 0; i < transcription.constraints; i++) {
                stage.slack[i] += length * stage.slackDirection[i];
            }
        }
        evaluate();
    }

    private double merit() {
        double merit = stages[to].cost;
        for (int k = from; k < to; k++) {
            Stage stage = stages[k];
            double slacks = 1;
            for (int i = 0; i < transcription.constraints; i++) {
                slacks *= stage.slack[i];
                merit += breachWeight(stage, i) * Math.abs(stage.value[i] - stage.slack[i]);
            }
            merit += stage.cost - barrier * Math.log(slacks) + gapWeight * Math.abs(stage.gap);
        }
        return merit;
    }
}
