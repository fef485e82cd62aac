package org.ecovsl.control.internal.accounting;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.TrafficStep;

/**
 * Where the vehicles are at one moment.
 *
 * @param queueVeh waiting at each origin
 * @param onSectionVeh on each section; zeros for a point queue, whose vehicles have reported their whole trips
 */
@SuppressWarnings("ArrayRecordComponent")
public record Census(double[] queueVeh, double[] onSectionVeh) {
    /** Before the first step: as the plant measures them or, if it has only loops, as the corridor states them. */
    static Census atStart(Plant road, ControlProblem problem, Measurement now) {
        return count(
                road,
                problem,
                now,
                origin -> 0,
                section -> problem.corridor()
                        .map(corridor -> corridor.cells().get(section).initialDensityVpk() * problem.sectionKm(section))
                        .orElse(0.0));
    }

    /** After a step: as the plant measures them or, if it has only loops, as that step's reports count them. */
    static Census after(TrafficStep last, Plant road, ControlProblem problem, Measurement now) {
        boolean hasCells = problem.corridor().isPresent();
        return count(
                road,
                problem,
                now,
                origin -> last.queuedH(origin) / last.stepH() + road.approachingVeh(origin),
                section -> hasCells ? last.vehicleHours(section) / last.stepH() : 0);
    }

    /** {@code now} has its time and controls, and receives the plant's measurement. */
    private static Census count(
            Plant road,
            ControlProblem problem,
            Measurement now,
            IntToDoubleFunction queued,
            IntToDoubleFunction onSection) {
        Layout layout = road.layout();
        road.measure(now);
        boolean hasDensities = road.measuresState() && layout.sections() > 1 && now.densityVpk(0) >= 0;
        return new Census(
                IntStream.range(0, layout.origins())
                        .mapToDouble(road.measuresState() ? now::queueVeh : queued)
                        .toArray(),
                IntStream.range(0, layout.sections())
                        .mapToDouble(
                                hasDensities
                                        ? section -> now.densityVpk(section) * problem.sectionKm(section)
                                        : onSection)
                        .toArray());
    }

    public double queuedVeh() {
        return Arrays.stream(queueVeh).sum();
    }

    public double onRoadVeh() {
        return Arrays.stream(onSectionVeh).sum();
    }
}
