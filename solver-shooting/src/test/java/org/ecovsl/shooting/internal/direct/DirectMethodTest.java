package org.ecovsl.shooting.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Objective;
import org.ecovsl.api.SignModel;
import org.ecovsl.shooting.Cases;
import org.ecovsl.shooting.internal.problem.SignProblem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class DirectMethodTest {
    @Property(tries = 60, seed = "8")
    void derivativesMatchFiniteDifferences(@ForAll long seed, @ForAll Objective.SpeedBasis basis) {
        Cases given = new Cases(seed, false, basis);
        SignProblem problem = new SignProblem((SignModel) given.model, given.cost, given.setup);
        problem.load(given.horizon);
        Transcription transcription = new Transcription(problem);
        transcription.prepare(SignModel.NO_DROP);
        transcription.holdingPenalty = 1e-4;
        double[] point = {83.1, 90.3, 97.13, 2900};
        double[] change = {1e-3, 1e-4, 1e-4, 1e-2};
        Stage centre = evaluate(transcription, point, 0, 0);
        for (int j = 0; j < Stage.VARIABLES; j++) {
            Stage above = evaluate(transcription, point, j, change[j]);
            Stage below = evaluate(transcription, point, j, -change[j]);
            assertSlope(centre.costGradient[j], above.cost - below.cost, change[j]);
            for (int i = 0; i < Stage.VARIABLES; i++) {
                assertSlope(centre.hessian[4 * i + j], above.costGradient[i] - below.costGradient[i], change[j]);
            }
            for (int i = 0; i < transcription.constraints; i++) {
                boolean curved = transcription.curvedIn[i] == j;
                double linear = transcription.linearIn[i] == j ? transcription.linearSlope[i] : 0;
                assertSlope(curved ? centre.slope[i] : linear, above.value[i] - below.value[i], change[j]);
                assertSlope(curved ? centre.curvature[i] : 0, above.slope[i] - below.slope[i], change[j]);
            }
        }
    }

    private static Stage evaluate(Transcription transcription, double[] point, int variable, double change) {
        Stage stage = new Stage();
        System.arraycopy(point, 0, stage.variable, 0, point.length);
        stage.variable[variable] += change;
        stage.capacity = Transcription.CAPACITY;
        transcription.evaluate(35, stage);
        return stage;
    }

    private static void assertSlope(double exact, double difference, double change) {
        assertThat(exact).isCloseTo(difference / (2 * change), within(1e-11 + 1e-4 * Math.abs(exact)));
    }

    /** The oracle is one dense solve of the whole system of optimality conditions. */
    @Property(tries = 20, seed = "9")
    void theRiccatiSweepSolvesTheNewtonSystem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int steps = 6;
        double stepH = 0.3;
        int primal = 4 * (steps + 1);
        DMatrixRMaj system = new DMatrixRMaj(primal + 2 * (steps + 1), primal + 2 * (steps + 1));
        DMatrixRMaj right = new DMatrixRMaj(system.numRows, 1);
        Stage[] stages = Stream.generate(Stage::new).limit(steps + 1).toArray(Stage[]::new);
        for (int k = 0; k <= steps; k++) {
            for (int i = 0; i < 4; i++) {
                boolean used = k < steps || i == 0;
                stages[k].gradient[i] = used ? random.nextDouble(-1, 1) : 0;
                stages[k].costGradient[i] = stages[k].gradient[i];
                right.set(4 * k + i, -stages[k].gradient[i]);
                for (int j = 0; j <= i; j++) {
                    double entry = !used ? (i == j && i > 1 ? 1 : 0) : i == j ? 4 : random.nextDouble(-1, 1);
                    Transcription.add(stages[k].hessian, i, j, entry);
                    setBoth(system, 4 * k + i, 4 * k + j, entry);
                }
            }
            int row = primal + 2 * k;
            setBoth(system, row, 4 * k + Stage.QUEUE, 1);
            setBoth(system, row + 1, 4 * k + Stage.PREVIOUS, 1);
            if (k > 0) {
                stages[k - 1].gap = random.nextDouble(-1, 1);
                right.set(row, stages[k - 1].gap);
                setBoth(system, row, 4 * (k - 1) + Stage.QUEUE, -1);
                setBoth(system, row, 4 * (k - 1) + Stage.FLOW, stepH);
                setBoth(system, row + 1, 4 * (k - 1) + Stage.LEVEL, -1);
            }
        }
        DMatrixRMaj expected = new DMatrixRMaj(system.numRows, 1);
        assertThat(CommonOps_DDRM.solve(system, right, expected)).isTrue();

        Riccati riccati = new Riccati();
        riccati.start(stages[steps], stepH, 0, 0);
        for (int k = steps - 1; k >= 0; k--) {
            assertThat(riccati.backward(stages[k])).isTrue();
        }
        for (int k = 0; k < steps; k++) {
            riccati.forward(stages[k], stages[k + 1]);
            assertThat(stages[k].direction)
                    .containsExactly(Arrays.copyOfRange(expected.data, 4 * k, 4 * k + 4), within(1e-10));
        }
    }

    private static void setBoth(DMatrixRMaj matrix, int row, int column, double value) {
        matrix.set(row, column, value);
        matrix.set(column, row, value);
    }
}
