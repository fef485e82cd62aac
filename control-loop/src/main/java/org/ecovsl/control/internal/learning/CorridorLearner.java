package org.ecovsl.control.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.api.doubt.StretchBelief;
import org.ecovsl.control.internal.Grid;

/**
 * Learns a road through any model's own steps. After each measurement it asks a {@link Hindcast}, for the entry of each
 * stretch and for each lowered sign:
 *
 * <ol>
 *   <li>Would more have passed on a much wider road? If not, the flow is only a lower bound on the capacity.
 *   <li>If so, which capacity gives the flow that was measured? That is a measurement of the capacity, whatever drop the
 *       model has.
 * </ol>
 *
 * <p>"More" means beyond the model's usual error, which is learnt too. So an exact model shows a capacity within one step,
 * and a rough one, or noisy detectors, only once a queue has formed.
 */
public final class CorridorLearner implements Learner {
    /** A much wider road has this multiple of the believed capacity. */
    private static final double MUCH_WIDER = 1.3;

    /** A queue is held back by a place if a much wider road would pass this share more there. */
    private static final double MUCH_WIDER_SHOWS = 0.1;

    /** What a sign passes depends on the wave speed and on compliance too, so it shows the capacity only roughly. */
    private static final double SIGN_ERROR_SD = 0.03;

    /** Real traffic comes in bursts, so one report of a flow may exceed what can be kept up by about this share. */
    private static final double BURST_SD = 0.015;

    /** A flow that falls short by more errors than this is held back. */
    private static final double HELD_FROM_SD = 3;

    private static final double LEAST_ERROR_SD = 0.004;
    private static final double FIRST_ERROR_SD = 0.05;
    private static final double ERROR_MEMORY_H = 0.25;

    /** A normal error's standard deviation over its median size. */
    private static final double SD_PER_MEDIAN = 1.4826;

    /** A capacity is let wander while this share of it is in use, so that it is tried again, but not forgotten overnight. */
    private static final double IN_USE = 0.8;

    /** In some models traffic always runs a little below its unhindered speed. Down to this share, it still tells of it. */
    private static final double UNHINDERED_FROM = 0.9;

    /** These narrow a capacity to a quarter of the grid's spacing. */
    private static final int BISECTIONS = 11;

    private final Freeway stated;
    private final ModelFactory models;
    private final Layout layout;
    private final ControlSetup setup;
    private final double detectorSd;
    private final List<Stretch> stretches;
    private final int[] stretchOf;
    private final int[] signOf;
    private final List<CapacityFilter> capacities;
    private final Speeds speeds;
    private final IncidentWatch incidents;
    private final Hindcast hindcast;
    private RoadBelief belief;
    private double lastH;
    private double errorSd;
    private int errorsSeen;

    public CorridorLearner(
            Freeway stated, ModelFactory models, Layout layout, ControlSetup setup, double doubtSd, double detectorSd) {
        this.detectorSd = detectorSd;
        this.stated = stated;
        this.models = models;
        this.layout = layout;
        this.setup = setup;
        Corridor corridor = stated.corridor();
        boolean hasCells = hasCells();
        stretches = hasCells
                ? Stretch.along(corridor)
                : List.of(new Stretch(0, corridor.cells().size(), stated.road(), true));
        stretchOf = new int[corridor.cells().size()];
        for (int s = 0; s < stretches.size(); s++) {
            Arrays.fill(stretchOf, stretches.get(s).fromCell(), stretches.get(s).toCell(), s);
        }
        signOf = hasCells
                ? corridor.signOfCells()
                : IntStream.range(0, layout.sections())
                        .map(i -> layout.signs() - 1)
                        .toArray();
        capacities =
                stretches.stream().map(stretch -> new CapacityFilter(doubtSd)).toList();
        speeds = new Speeds(
                stretches.stream().map(stretch -> stretch.road().freeSpeedKmh()).toList(), corridor.compliance());
        incidents = new IncidentWatch(corridor, setup.maxLimitKmh());
        hindcast = new Hindcast(models, layout, setup);
        belief = belief();
        reset();
    }

    private boolean hasCells() {
        return stated.corridor().cells().size() == layout.sections();
    }

    @Override
    public void reset() {
        capacities.forEach(CapacityFilter::reset);
        speeds.reset();
        incidents.reset();
        hindcast.reset();
        belief = belief();
        lastH = Double.NEGATIVE_INFINITY;
        errorSd = FIRST_ERROR_SD;
        errorsSeen = 0;
    }

    @Override
    public RoadBelief learn(Measurement measurement) {
        hindcast.note(measurement);
        // A detector's mean stands for the middle of its interval. Only detectors give no queue.
        boolean isReport = Double.isNaN(measurement.queueVeh(0));
        double timeH = measurement.timeH() - measurement.ageH() - (isReport ? setup.stepH() / 2 : 0);
        if (timeH < 0 || timeH < lastH + Grid.ROUNDING_H) {
            return belief;
        }
        hindcast.aimAt(measurement, timeH);
        Snapshot seen = snapshot(measurement);
        if (hindcast.canPredict()) {
            Snapshot expected = hindcast.predict(belief.likeliest(), seen);
            seeError(seen, expected, timeH - lastH);
            if (hasCells()) {
                Freeway unblocked =
                        belief.likeliest().withIncidents(stated.corridor().incidents());
                incidents.see(seen, incidents.isEmpty() ? expected : hindcast.predict(unblocked, seen), errorSd, timeH);
            }
            for (int s = 0; s < stretches.size(); s++) {
                capacities.get(s).advanceTo(timeH);
                seeCapacity(s, seen, expected);
                seeSpeeds(s, seen, expected, timeH);
            }
            belief = belief();
        }
        hindcast.startFrom(belief.likeliest(), measurement, snapshot(measurement));
        lastH = timeH;
        return belief;
    }

    private Snapshot snapshot(Measurement measurement) {
        double[] control = hindcast.control();
        double[] limitKmh = IntStream.of(signOf)
                .mapToDouble(sign -> sign < 0 ? Double.POSITIVE_INFINITY : control[sign])
                .toArray();
        return new Snapshot(
                measurement.queueVeh(0),
                hindcast.flowsVph(measurement),
                sections().mapToDouble(measurement::speedKmh).toArray(),
                limitKmh,
                sections()
                        .mapToDouble(i -> speeds.unhinderedKmh(hasCells() ? stretchOf[i] : 0, limitKmh[i]))
                        .toArray());
    }

    private IntStream sections() {
        return IntStream.range(0, layout.sections());
    }

    /** The median over the flowing sections is not moved by the one place whose capacity is wrong. */
    private void seeError(Snapshot seen, Snapshot expected, double spanH) {
        double[] errors = sections()
                .filter(i -> seen.isFlowing(i) && seen.flowVph()[i] > Snapshot.LEAST_FLOW_VPH)
                .mapToDouble(i -> Math.abs(seen.shortfall(i, expected)))
                .toArray();
        if (errors.length > 0) {
            double weight = Math.max(1.0 / ++errorsSeen, -Math.expm1(-spanH / ERROR_MEMORY_H));
            errorSd += weight * (Math.max(LEAST_ERROR_SD, SD_PER_MEDIAN * median(errors)) - errorSd);
        }
    }

    private static double median(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private void seeCapacity(int s, Snapshot seen, Snapshot expected) {
        Stretch stretch = stretches.get(s);
        CapacityFilter capacity = capacities.get(s);
        int end = Math.min(stretch.toCell(), seen.sections());
        int entry = seen.firstReport(stretch.fromCell(), end).orElse(-1);
        if (entry < 0) {
            return;
        }
        double entryShare = leastShare(s, entry, seen);
        Snapshot wider = predictWith(s, MUCH_WIDER * capacity.median(), seen);
        IntPredicate isHeld = i -> seen.isDischarging(i) && seen.shortfall(i, expected) < IncidentWatch.SHORTFALL;
        double heldFrom = seen.hasQueueBefore(stretch.fromCell())
                ? Math.min(MUCH_WIDER_SHOWS, HELD_FROM_SD * errorSd)
                : HELD_FROM_SD * errorSd;
        boolean isEntryHeld = seen.hasMoreBefore(stretch.fromCell(), wider)
                && isHeld.test(entry)
                && seen.shortfall(entry, wider) > heldFrom;
        // Each change of a limit sends a wave down the road, so a sign counts only while the model has a queue at it.
        OptionalInt afterSign = IntStream.range(stretch.fromCell() + 1, end)
                .filter(i -> seen.limitKmh()[i - 1] < setup.maxLimitKmh() && seen.limitKmh()[i] > setup.maxLimitKmh())
                .flatMap(i -> seen.firstReport(i, end).stream())
                .filter(i -> isHeld.test(i) && expected.shortfall(i, wider) > MUCH_WIDER_SHOWS)
                .findFirst();
        if (isEntryHeld || afterSign.isPresent() || entryShare > IN_USE * capacity.median()) {
            capacity.wander();
        }
        if (isEntryHeld) {
            capacity.seeCapacity(shareThatExplains(s, entry, seen), errorSd);
        } else if (afterSign.isPresent()) {
            capacity.seeCapacity(shareThatExplains(s, afterSign.getAsInt(), seen), Math.hypot(errorSd, SIGN_ERROR_SD));
        }
        capacity.seeFlow(entryShare, Double.isNaN(seen.entryQueueVeh()) ? Math.hypot(detectorSd, BURST_SD) : 0);
    }

    /**
     * The least capacity that can pass a section's flow. That is the flow itself, except in a second-order model, which lets
     * more than its capacity pass for a while. A much narrower road shows by how much.
     */
    private double leastShare(int s, int section, Snapshot seen) {
        double statedVph = stretches.get(s).road().capacityVph();
        double share = seen.flowVph()[section] / statedVph;
        double narrower = share / MUCH_WIDER;
        if (narrower < Shares.LOWEST) {
            return share;
        }
        return share / Math.max(1, predictWith(s, narrower, seen).flowVph()[section] / (narrower * statedVph));
    }

    /** A section's flow never falls as the capacity of its stretch rises, so bisection finds where they agree. */
    private double shareThatExplains(int s, int section, Snapshot seen) {
        double tooLow = Shares.LOWEST;
        double enough = MUCH_WIDER * capacities.get(s).median();
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (tooLow + enough) / 2;
            if (seen.shortfall(section, predictWith(s, middle, seen)) < 0) {
                tooLow = middle;
            } else {
                enough = middle;
            }
        }
        return (tooLow + enough) / 2;
    }

    private Snapshot predictWith(int s, double share, Snapshot seen) {
        Stretch changed = stretches.get(s);
        return hindcast.predict(
                belief.withCapacities(each -> each.fromCell() == changed.fromCell()
                        ? share * changed.road().capacityVph()
                        : each.capacityVph()),
                seen);
    }

    /** Only sections in which the model too expects unhindered traffic count: not the tail or the wake of a queue. */
    private void seeSpeeds(int s, Snapshot seen, Snapshot expected, double timeH) {
        Stretch stretch = stretches.get(s);
        Map<Double, List<Integer>> byLimit = IntStream.range(
                        stretch.fromCell(), Math.min(stretch.toCell(), seen.sections()))
                .filter(i -> seen.speedKmh()[i] > 0
                        && !seen.isInQueue(i)
                        && !isBeforeRestriction(i, seen)
                        && hindcast.hasSteadyLimit(signOf[i])
                        && isUnhindered(i, expected))
                .boxed()
                .collect(Collectors.groupingBy(i -> seen.limitKmh()[i], TreeMap::new, Collectors.toList()));
        byLimit.forEach((limitKmh, cells) -> {
            double speedKmh = median(cells.stream()
                    .mapToDouble(i -> seen.speedKmh()[i] / expected.speedKmh()[i] * seen.unhinderedKmh()[i])
                    .toArray());
            if (limitKmh < setup.maxLimitKmh()) {
                speeds.seeLimited(s, speedKmh, limitKmh, errorSd, timeH);
            } else if (limitKmh > setup.maxLimitKmh() || !byLimit.containsKey(Double.POSITIVE_INFINITY)) {
                speeds.seeFree(s, speedKmh, limitKmh, errorSd, timeH);
            }
        });
    }

    /** Under a lowered limit, it must be the limit that sets the model's speed. */
    private boolean isUnhindered(int section, Snapshot expected) {
        double share = expected.speedKmh()[section] / expected.unhinderedKmh()[section];
        return expected.limitKmh()[section] < setup.maxLimitKmh()
                ? Math.abs(share - 1) < LEAST_ERROR_SD
                : share > UNHINDERED_FROM;
    }

    /** A queue that is shorter than a section only slows it. That may be so before a lower limit or a busy bottleneck. */
    private boolean isBeforeRestriction(int section, Snapshot seen) {
        int next = section + 1;
        if (next == seen.sections()) {
            return false;
        }
        StretchBelief onward = belief.stretches().get(stretchOf[next]);
        return seen.limitKmh()[next] < Math.min(seen.limitKmh()[section], setup.maxLimitKmh())
                || (onward.fromCell() == next
                        && onward.isBottleneck()
                        && Math.max(seen.flowVph()[section], seen.flowVph()[next]) > IN_USE * onward.capacityVph());
    }

    private RoadBelief belief() {
        List<StretchBelief> believed =
                IntStream.range(0, stretches.size()).mapToObj(this::beliefOf).toList();
        return new RoadBelief(
                stated,
                models,
                believed,
                speeds.nonCompliance(),
                incidents.incidents(cell -> believed.get(stretchOf[cell]).capacityVph()));
    }

    private StretchBelief beliefOf(int s) {
        Stretch stretch = stretches.get(s);
        double statedVph = stretch.road().capacityVph();
        DoubleUnaryOperator shares = capacities.get(s).quantiles();
        return new StretchBelief(
                stretch.fromCell(),
                stretch.toCell(),
                stretch.isBottleneck(),
                statedVph * capacities.get(s).median(),
                probability -> statedVph * shares.applyAsDouble(probability),
                speeds.freeSpeedKmh(s));
    }
}
