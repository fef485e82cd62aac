package org.ecovsl.shooting.internal.certificate;

import static org.ecovsl.shooting.internal.certificate.Replay.SAME_KMH;

import java.util.ArrayList;
import java.util.List;
import org.ecovsl.api.Optimality.Arc;
import org.ecovsl.api.Optimality.ArcKind;
import org.ecovsl.shooting.internal.problem.SignProblem;

/** Divides a plan into arcs, each named after what would decide the limit there if the plan were optimal. */
final class Arcs {
    private Arcs() {}

    static List<Arc> of(SignProblem problem, Replay replay) {
        List<Arc> arcs = new ArrayList<>();
        int from = 0;
        for (int k = 1; k <= problem.steps; k++) {
            ArcKind kind = kind(problem, replay, from);
            if (k == problem.steps || kind(problem, replay, k) != kind) {
                arcs.add(new Arc(
                        kind,
                        problem.startH + from * problem.stepH,
                        problem.startH + k * problem.stepH,
                        replay.levelKmh[from],
                        replay.levelKmh[kind == ArcKind.RAMP ? k : k - 1]));
                from = k;
            }
        }
        return arcs;
    }

    private static ArcKind kind(SignProblem problem, Replay replay, int step) {
        double level = replay.levelKmh[step];
        if (replay.isRamp(step)) {
            return ArcKind.RAMP;
        }
        boolean queued = replay.queueVeh[step] > 0 || replay.queueVeh[step + 1] > 0;
        if (!queued && level < problem.resting.cheapestKmh + SAME_KMH) {
            return ArcKind.PLATEAU;
        }
        if (level > problem.maxKmh - SAME_KMH) {
            return ArcKind.UPPER_LIMIT;
        }
        if (!queued) {
            return ArcKind.TRACKING;
        }
        if (level < problem.minKmh + SAME_KMH) {
            return ArcKind.LOWER_LIMIT;
        }
        boolean entersAndHolds = problem.model.hasCapacityDrop()
                && replay.queueVeh[step] == 0
                && step + 1 < problem.steps
                && Math.abs(replay.levelKmh[step + 1] - level) < SAME_KMH;
        return entersAndHolds || Math.abs(level - replay.lowestKmh[step]) < SAME_KMH
                ? ArcKind.LOCKED
                : ArcKind.SINGULAR;
    }
}
