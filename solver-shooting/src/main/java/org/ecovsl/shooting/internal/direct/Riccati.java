package org.ecovsl.shooting.internal.direct;

import static org.ecovsl.shooting.internal.direct.Stage.FLOW;
import static org.ecovsl.shooting.internal.direct.Stage.LEVEL;
import static org.ecovsl.shooting.internal.direct.Stage.PREVIOUS;
import static org.ecovsl.shooting.internal.direct.Stage.QUEUE;

import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * Solves the Newton system stage by stage, so that its cost is linear in the horizon. The cost to go is {@code x'Px/2 +
 * p'x}; the dynamics are {@code x+ = Ax + Bu + gap}, where A keeps the queue and forgets the level before.
 */
final class Riccati {
    private final DMatrix2x2 input = new DMatrix2x2();
    private final DMatrix2x2 curvature = new DMatrix2x2();
    private final DMatrix2 slope = new DMatrix2();
    private final DMatrix2x2 product = new DMatrix2x2();
    private final DMatrix2x2 controls = new DMatrix2x2();
    private final DMatrix2x2 mixed = new DMatrix2x2();
    private final DMatrix2 controlSlope = new DMatrix2();
    private final DMatrix2 state = new DMatrix2();
    private final DMatrix2 control = new DMatrix2();

    private double levelShift;
    private double flowShift;

    /** Starts the backward sweep at the terminal stage, with curvature to add in each stage's level and flow. */
    void start(Stage terminal, double stepH, double addedInLevel, double addedInFlow) {
        levelShift = addedInLevel;
        flowShift = addedInFlow;
        input.setTo(0, -stepH, 1, 0);
        curvature.setTo(terminal.hessian[0], 0, 0, 0);
        slope.setTo(terminal.costGradient[QUEUE], 0);
    }

    /** Eliminates a stage's controls, or returns false if the problem is not convex in them. */
    boolean backward(Stage stage) {
        double[] gradient = stage.gradient;
        double[] h = stage.hessian;
        slope.a1 += curvature.a11 * stage.gap;
        slope.a2 += curvature.a21 * stage.gap;
        CommonOps_DDF2.multTransA(input, curvature, product);
        controls.setTo(h[10] + levelShift, h[11], h[14], h[15] + flowShift);
        CommonOps_DDF2.multAdd(product, input, controls);
        mixed.setTo(h[8] + product.a11, h[9], h[12] + product.a21, h[13]);
        CommonOps_DDF2.mult(slope, input, controlSlope);
        controlSlope.a1 += gradient[LEVEL];
        controlSlope.a2 += gradient[FLOW];

        if (!invertNegated(controls)) {
            return false;
        }
        CommonOps_DDF2.mult(controls, mixed, stage.gain);
        CommonOps_DDF2.mult(controls, controlSlope, stage.feedforward);

        curvature.setTo(h[0] + curvature.a11, h[1], h[4], h[5]);
        CommonOps_DDF2.multAddTransA(mixed, stage.gain, curvature);
        curvature.a21 = curvature.a12;
        CommonOps_DDF2.mult(stage.feedforward, mixed, state);
        slope.setTo(gradient[QUEUE] + slope.a1 + state.a1, gradient[PREVIOUS] + state.a2);
        return true;
    }

    /** Replaces a matrix by minus its inverse, and returns whether it was positive definite. */
    private static boolean invertNegated(DMatrix2x2 matrix) {
        double flowInverse = 1 / matrix.a22;
        double ratio = matrix.a12 * flowInverse;
        double levelInverse = 1 / (matrix.a11 - ratio * matrix.a12);
        double cross = ratio * levelInverse;
        matrix.setTo(-levelInverse, cross, cross, -flowInverse - ratio * cross);
        return flowInverse > 0 && levelInverse > 0 && Double.isFinite(flowInverse + levelInverse);
    }

    /** Completes a stage's direction from that of its state, and passes the state on. */
    void forward(Stage stage, Stage next) {
        state.setTo(stage.direction[QUEUE], stage.direction[PREVIOUS]);
        CommonOps_DDF2.mult(stage.gain, state, control);
        CommonOps_DDF2.addEquals(control, stage.feedforward);
        stage.direction[LEVEL] = control.a1;
        stage.direction[FLOW] = control.a2;
        next.direction[QUEUE] = state.a1 + input.a12 * control.a2 + stage.gap;
        next.direction[PREVIOUS] = control.a1;
    }
}
