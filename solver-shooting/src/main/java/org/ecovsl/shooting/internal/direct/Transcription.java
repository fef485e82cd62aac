package org.ecovsl.shooting.internal.direct;

import static org.ecovsl.shooting.internal.direct.Stage.FLOW;
import static org.ecovsl.shooting.internal.direct.Stage.LEVEL;
import static org.ecovsl.shooting.internal.direct.Stage.PREVIOUS;
import static org.ecovsl.shooting.internal.direct.Stage.QUEUE;
import static org.ecovsl.shooting.internal.direct.Stage.VARIABLES;

import java.util.Arrays;
import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ecovsl.shooting.internal.problem.TripCost;
import org.ecovsl.shooting.internal.problem.Waits;

/** The cost and constraints of each {@link Stage}, with exact first and second derivatives. */
final class Transcription {
    static final int FLOOR = 0;
    static final int CEILING = 1;
    static final int FORWARD = 2;
    static final int CAPACITY = 3;
    static final int NO_DEBT = 4;

    /** The capacity after a drop, or for a model without one the rise bound. */
    static final int EXTRA = 5;

    /** An interior needs some room between bounds that are equal, and some flow in a step without demand. */
    private static final double LEAST_RANGE_KMH = 1e-4;

    private static final double LEAST_DEMAND_SHARE = 2e-3;

    /** This share of capacity pays a trip in every step, so that the level is determined where nothing flows. */
    private static final double TOKEN_FLOW_SHARE = 2e-3;

    /** Waiting costs this share more on the journey basis, where holding traffic back would else often be free. */
    private static final double HOLDING_BIAS = 0.002;

    private final SignProblem problem;

    /** Each constraint is curved in one variable, and linear in a second with the given slope. */
    final int[] curvedIn = {LEVEL, LEVEL, FLOW, LEVEL, QUEUE, LEVEL};

    final int[] linearIn = {FLOW, FLOW, LEVEL, FLOW, FLOW, FLOW};
    final double[] linearSlope = {0, 0, 0, -1, 0, -1};

    int constraints;

    /** Makes a step's cost about 1. */
    double scale;

    /**
     * On the journey basis a wait can pay, and the flow may then fall short of capacity over a queue, which no sign can
     * bring about. The product of queue and shortfall costs this much an hour.
     */
    double holdingPenalty;

    private double lowestKmh;
    private double queueCost;

    Transcription(SignProblem problem) {
        this.problem = problem;
    }

    /** Sets up the constraints for a drop, or for none. */
    void prepare(double lowest) {
        lowestKmh = lowest;
        boolean locked = lowest < problem.maxKmh;
        boolean ramped = !problem.model.hasCapacityDrop();
        constraints = locked || ramped ? EXTRA + 1 : EXTRA;
        curvedIn[EXTRA] = ramped ? PREVIOUS : LEVEL;
        linearIn[EXTRA] = ramped ? LEVEL : FLOW;
        linearSlope[NO_DEBT] = -problem.stepH;
        scale = 1 / (problem.stepH * problem.maxFlowVph * problem.restingCost);
        holdingPenalty = 0;
        queueCost = problem.cost.perQueueHour + (problem.cost.dependsOnWait ? HOLDING_BIAS * problem.costateRate : 0);
    }

    double demandVph(int step) {
        return Math.max(problem.demandVph[step], LEAST_DEMAND_SHARE * problem.maxFlowVph);
    }

    double floorKmh(int step) {
        return Math.min(problem.floorKmh[step], problem.ceilingKmh[step] - LEAST_RANGE_KMH);
    }

    /** Evaluates a stage at its variables, and returns the queue that it leads to. */
    double evaluate(int step, Stage stage) {
        double level = stage.variable[LEVEL];
        double flow = stage.variable[FLOW];
        double next = stage.variable[QUEUE] + problem.stepH * (demandVph(step) - flow);
        SignModel model = problem.model;
        set(stage, FLOOR, level - floorKmh(step), 1, 0);
        set(stage, CEILING, problem.ceilingKmh[step] - level, -1, 0);
        set(stage, FORWARD, flow, 1, 0);
        set(
                stage,
                CAPACITY,
                problem.capacityVph(level) - flow,
                model.capacitySlope(level, SignModel.NO_DROP),
                model.capacityCurvature(level, SignModel.NO_DROP));
        set(stage, NO_DEBT, next, 1, 0);
        if (constraints > EXTRA && model.hasCapacityDrop()) {
            // Below the lowest limit this constraint goes on along its tangent, where it is slack.
            double at = Math.max(level, Math.nextUp(lowestKmh));
            double slope = model.capacitySlope(at, lowestKmh);
            double capacity = model.capacityVph(at, lowestKmh) + slope * (level - at);
            set(stage, EXTRA, capacity - flow, slope, level < at ? 0 : model.capacityCurvature(at, lowestKmh));
        } else if (constraints > EXTRA) {
            double previous = stage.variable[PREVIOUS];
            double slope = problem.risenSlope(previous);
            set(stage, EXTRA, problem.risen(previous) - level, slope, slope - problem.risenSlope(previous - 1));
        }
        evaluateCost(step, stage, (stage.variable[QUEUE] + next) / 2);
        if (holdingPenalty > 0) {
            penaliseHolding(stage);
        }
        return next;
    }

    private static void set(Stage stage, int constraint, double value, double slope, double curvature) {
        stage.value[constraint] = value;
        stage.slope[constraint] = slope;
        stage.curvature[constraint] = curvature;
    }

    /** The step costs {@code q G(v, W(m)) + a m}, where m is the queue in its middle. */
    private void evaluateCost(int step, Stage stage, double middle) {
        TripCost trip = problem.cost;
        double flow = stage.variable[FLOW];
        double paying = flow + TOKEN_FLOW_SHARE * problem.maxFlowVph;
        double byMiddle = 0;
        double byMiddle2 = 0;
        double byLevelMiddle = 0;
        if (trip.dependsOnWait) {
            Waits waits = problem.waits;
            waits.evaluate(step, middle);
            trip.evaluate(stage.variable[LEVEL], waits.waitH);
            byMiddle = trip.byWait * waits.slope;
            byMiddle2 = trip.byWait2 * waits.slope * waits.slope + trip.byWait * waits.curvature;
            byLevelMiddle = trip.byBoth * waits.slope;
        } else {
            trip.evaluate(stage.variable[LEVEL], 0);
        }
        double weight = scale * problem.stepH;
        double middleByFlow = -problem.stepH / 2;
        double perVehicle = paying * byMiddle + queueCost;
        stage.cost = weight * (paying * trip.value + queueCost * middle);
        stage.costGradient[QUEUE] = weight * perVehicle;
        stage.costGradient[LEVEL] = weight * paying * trip.byLimit;
        stage.costGradient[FLOW] = weight * (trip.value + perVehicle * middleByFlow);
        double[] hessian = stage.hessian;
        Arrays.fill(hessian, 0);
        add(hessian, LEVEL, LEVEL, weight * paying * trip.byLimit2);
        add(hessian, LEVEL, FLOW, weight * (trip.byLimit + paying * byLevelMiddle * middleByFlow));
        if (trip.dependsOnWait) {
            add(hessian, QUEUE, QUEUE, weight * paying * byMiddle2);
            add(hessian, QUEUE, LEVEL, weight * paying * byLevelMiddle);
            add(hessian, QUEUE, FLOW, weight * (byMiddle + paying * byMiddle2 * middleByFlow));
            add(hessian, FLOW, FLOW, weight * middleByFlow * (2 * byMiddle + paying * byMiddle2 * middleByFlow));
        }
    }

    private void penaliseHolding(Stage stage) {
        double stepH = problem.stepH;
        double weight = scale * stepH * holdingPenalty;
        double queue = stage.value[NO_DEBT];
        double spare = stage.value[stage.capacity];
        double slope = stage.slope[stage.capacity];
        stage.cost += weight * queue * spare;
        stage.costGradient[QUEUE] += weight * spare;
        stage.costGradient[LEVEL] += weight * queue * slope;
        stage.costGradient[FLOW] -= weight * (queue + stepH * spare);
        add(stage.hessian, QUEUE, LEVEL, weight * slope);
        add(stage.hessian, QUEUE, FLOW, -weight);
        add(stage.hessian, LEVEL, LEVEL, weight * queue * stage.curvature[stage.capacity]);
        add(stage.hessian, LEVEL, FLOW, -weight * stepH * slope);
        add(stage.hessian, FLOW, FLOW, 2 * weight * stepH);
    }

    /** Adds to an entry of a symmetric matrix, and to its mirror image. */
    static void add(double[] matrix, int row, int column, double value) {
        matrix[row * VARIABLES + column] += value;
        if (row != column) {
            matrix[column * VARIABLES + row] += value;
        }
    }

    /** Evaluates the terminal cost into a stage that has only a queue. */
    void evaluateTerminal(Stage stage) {
        double queue = stage.variable[QUEUE];
        stage.cost = scale * queue * (problem.terminalTrip + queue / (2 * problem.terminalSpread));
        stage.costGradient[QUEUE] = scale * (problem.terminalTrip + queue / problem.terminalSpread);
        stage.hessian[0] = scale / problem.terminalSpread;
    }
}
