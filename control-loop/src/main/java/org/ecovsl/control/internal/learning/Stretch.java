package org.ecovsl.control.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Road;
import org.ecovsl.api.doubt.StretchBelief;

/**
 * Cells with one diagram, which no on-ramp joins after the first. They share a capacity and a free speed.
 *
 * @param toCell the cell after the last
 * @param road the stated diagram
 * @param isBottleneck as in {@link StretchBelief}
 */
record Stretch(int fromCell, int toCell, Road road, boolean isBottleneck) {
    /** The stretches of a corridor, from upstream. */
    static List<Stretch> along(Corridor corridor) {
        List<Corridor.Cell> cells = corridor.cells();
        Set<Integer> merges =
                corridor.onRamps().stream().map(Corridor.OnRamp::cell).collect(Collectors.toSet());
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= cells.size(); to++) {
            Road road = cells.get(from).road();
            if (to == cells.size()
                    || merges.contains(to)
                    || !isLike(road, cells.get(to).road())) {
                boolean isBottleneck = from == 0
                        || merges.contains(from)
                        || road.capacityVph() < cells.get(from - 1).road().capacityVph();
                stretches.add(new Stretch(from, to, road, isBottleneck));
                from = to;
            }
        }
        return stretches;
    }

    /** The section after this stretch's last. A point queue has one section, whatever cells its road has. */
    int endIn(Snapshot traffic) {
        return Math.min(toCell, traffic.sections());
    }

    private static boolean isLike(Road one, Road other) {
        return one.capacityVph() == other.capacityVph()
                && one.freeSpeedKmh() == other.freeSpeedKmh()
                && one.waveSpeedKmh() == other.waveSpeedKmh();
    }
}
