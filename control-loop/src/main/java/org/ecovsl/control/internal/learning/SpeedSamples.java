package org.ecovsl.control.internal.learning;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks out the speeds on a corridor that tell of the free speed or of compliance: those that no queue has a part in. */
final class SpeedSamples {
    /** In some models traffic always runs a little below its unhindered speed. Down to this share, it still tells of it. */
    private static final double UNHINDERED_FROM = 0.9;

    private final Speeds speeds;
    private final Hindcast hindcast;
    private final int[] signOf;
    private final double blankKmh;

    /** {@code signOf} has each section's sign, or -1. A sign that shows {@code blankKmh} holds nobody back. */
    SpeedSamples(Speeds speeds, Hindcast hindcast, int[] signOf, double blankKmh) {
        this.speeds = speeds;
        this.hindcast = hindcast;
        this.signOf = signOf;
        this.blankKmh = blankKmh;
    }

    /** Under each limit on a stretch, the sample is the median of {@code unhindered speed * measured / expected}. */
    void see(int index, Stretch stretch, Comparison now) {
        Snapshot seen = now.seen();
        Map<Double, List<Integer>> byLimit = IntStream.range(stretch.fromCell(), stretch.endIn(seen))
                .filter(i -> seen.speedKmh()[i] > 0
                        && !seen.isInQueue(i)
                        && !isBeforeRestriction(i, now)
                        && hindcast.hasSteadyLimit(signOf[i])
                        && isUnhindered(i, now.expected()))
                .boxed()
                .collect(Collectors.groupingBy(i -> seen.limitKmh()[i], TreeMap::new, Collectors.toList()));
        byLimit.forEach((limitKmh, sections) -> {
            double speedKmh = UsualError.median(sections.stream()
                    .mapToDouble(i -> seen.speedKmh()[i] / now.expected().speedKmh()[i] * seen.unhinderedKmh()[i])
                    .toArray());
            if (limitKmh < blankKmh) {
                speeds.seeLimited(index, speedKmh, limitKmh, now.errorSd(), now.timeH());
            } else if (limitKmh > blankKmh || !byLimit.containsKey(Double.POSITIVE_INFINITY)) {
                speeds.seeFree(index, speedKmh, limitKmh, now.errorSd(), now.timeH());
            }
        });
    }

    /** Under a lowered limit, it must be the limit that sets the model's speed. */
    private boolean isUnhindered(int section, Snapshot expected) {
        double share = expected.speedKmh()[section] / expected.unhinderedKmh()[section];
        return expected.limitKmh()[section] < blankKmh
                ? Math.abs(share - 1) < UsualError.LEAST_SD
                : share > UNHINDERED_FROM;
    }

    /** A queue that is shorter than a section only slows it. That may be so before a lower limit or a busy bottleneck. */
    private boolean isBeforeRestriction(int section, Comparison now) {
        Snapshot seen = now.seen();
        int next = section + 1;
        if (next == seen.sections()) {
            return false;
        }
        double flowVph = Math.max(seen.flowVph()[section], seen.flowVph()[next]);
        return seen.limitKmh()[next] < Math.min(seen.limitKmh()[section], blankKmh)
                || now.belief().stretches().stream()
                        .anyMatch(onward -> onward.fromCell() == next
                                && onward.isBottleneck()
                                && flowVph > StretchCapacity.IN_USE * onward.capacityVph());
    }
}
