package org.ecovsl.calibration.internal;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Road;
import org.ecovsl.detector.Counts;

/** A road's triangular diagram, capacity drop and spread, and demand noise, fitted to one station's flows and speeds. */
public final class Calibration {
    private static final int RESAMPLES = 200;
    private static final int LEAST_INTERVALS = 30;
    private static final int LEAST_DAYS = 5;
    private static final int MOST_INTERVALS = 200_000;

    /** A wave speed whose interval spans more than this factor is not fixed by the data. */
    private static final double WIDEST_WAVE_RATIO = 3;

    /** Noise is measured in free traffic above this share of capacity, where control acts. */
    private static final double BUSY_SHARE = 0.4;

    private final Counts counts;
    private final int[] measured;
    private final double[] flowsVph;
    private final double[] speedsKmh;
    private final Diagram diagram;
    private final List<Diagram> diagrams;
    private final FlowNoise noise;
    private final List<FlowNoise> noises;
    private final CapacitySpread spread;

    /**
     * Fits the intervals that have both a flow and a speed. The same data gives the same intervals.
     *
     * @throws InputException if there are too few or too many
     */
    public Calibration(Counts counts) {
        this.counts = counts;
        measured = IntStream.range(0, counts.size())
                .filter(i -> counts.flowVph(i) > 0 && counts.speedKmh(i) > 0)
                .toArray();
        if (measured.length < LEAST_INTERVALS || counts.size() > MOST_INTERVALS) {
            throw new InputException(
                    counts.size() > MOST_INTERVALS
                            ? "interval_min: is needed, or a shorter window: there are " + counts.size()
                                    + " intervals, and the limit is " + MOST_INTERVALS + "."
                            : "speed_column: only " + measured.length
                                    + " intervals have both a flow and a speed, but a fit needs " + LEAST_INTERVALS
                                    + ". Name the column of speeds and give speed_unit, or widen the window. "
                                    + String.join(" ", counts.notes()));
        }
        flowsVph = IntStream.of(measured).mapToDouble(counts::flowVph).toArray();
        speedsKmh = IntStream.of(measured).mapToDouble(counts::speedKmh).toArray();
        Diagram free = Diagram.fit(flowsVph, speedsKmh, true);
        List<Diagram> resampled = resample(true);
        Estimate wave = estimate(free, resampled, Diagram::waveSpeedKmh);
        boolean fixed = wave.value() > 0 && wave.upper() < WIDEST_WAVE_RATIO * wave.lower();
        diagram = fixed ? free : Diagram.fit(flowsVph, speedsKmh, false);
        diagrams = fixed ? resampled : resample(false);
        double[] logFlows = IntStream.range(0, counts.size())
                .mapToDouble(i -> counts.speedKmh(i) > 0.8 * diagram.freeSpeedKmh()
                                && counts.flowVph(i) > BUSY_SHARE * diagram.capacityVph()
                        ? Math.log(counts.flowVph(i))
                        : Double.NaN)
                .toArray();
        removeDailyPattern(logFlows);
        noise = FlowNoise.fit(logFlows, counts.intervalH());
        noises = IntStream.range(0, RESAMPLES)
                .mapToObj(seed -> FlowNoise.fit(
                        IntStream.of(blocks(logFlows.length, seed, true))
                                .mapToDouble(i -> i < 0 ? Double.NaN : logFlows[i])
                                .toArray(),
                        counts.intervalH()))
                .toList();
        spread = CapacitySpread.fit(counts, diagram.freeSpeedKmh());
    }

    /** With enough days, takes off the mean of each time of day, for working days and weekends apart. */
    private void removeDailyPattern(double[] logFlows) {
        if (counts.wholeDays().size() < LEAST_DAYS) {
            return;
        }
        IntStream.range(0, counts.size())
                .filter(i -> !Double.isNaN(logFlows[i]))
                .boxed()
                .collect(Collectors.groupingBy(i -> List.of(
                        counts.start(i).toLocalTime(),
                        counts.start(i).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0)))
                .values()
                .forEach(alike -> {
                    double mean = alike.stream()
                            .mapToDouble(i -> logFlows[i])
                            .average()
                            .orElseThrow();
                    double unbias =
                            alike.size() < LEAST_DAYS ? Double.NaN : Math.sqrt(alike.size() / (alike.size() - 1.0));
                    alike.forEach(i -> logFlows[i] = (logFlows[i] - mean) * unbias);
                });
    }

    private List<Diagram> resample(boolean freeWave) {
        return IntStream.range(0, RESAMPLES)
                .parallel()
                .mapToObj(seed -> {
                    int[] drawn = blocks(measured.length, seed, false);
                    return Diagram.fit(Diagram.pick(flowsVph, drawn), Diagram.pick(speedsKmh, drawn), freeWave);
                })
                .toList();
    }

    /** Neighbouring intervals are not independent, so whole blocks are drawn; with {@code parted}, -1 stands between them. */
    private static int[] blocks(int size, int seed, boolean parted) {
        SplittableRandom random = new SplittableRandom(seed);
        int length = (int) Math.ceil(Math.sqrt(size));
        return IntStream.range(0, (size + length - 1) / length)
                .flatMap(block -> {
                    int first = random.nextInt(size);
                    IntStream indices = IntStream.range(first, first + length).map(i -> i % size);
                    return parted
                            ? IntStream.concat(
                                    indices, IntStream.generate(() -> -1).limit(FlowNoise.LONGEST_LAG))
                            : indices;
                })
                .toArray();
    }

    /** An interval needs a value from nine resamples in ten. */
    private static <T> Estimate estimate(T fit, List<T> resampled, ToDoubleFunction<T> figure) {
        double[] values =
                resampled.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
        boolean enough = values.length >= 0.9 * resampled.size();
        return new Estimate(
                figure.applyAsDouble(fit),
                enough ? StatUtils.percentile(values, 2.5) : Double.NaN,
                enough ? StatUtils.percentile(values, 97.5) : Double.NaN);
    }

    /** The data. */
    public Counts counts() {
        return counts;
    }

    /** The median speed of free traffic. */
    public Estimate freeSpeedKmh() {
        return estimate(diagram, diagrams, Diagram::freeSpeedKmh);
    }

    /** The speed of congestion waves; NaN if the data has too little congestion to fix it. */
    public Estimate waveSpeedKmh() {
        return estimate(diagram, diagrams, Diagram::waveSpeedKmh);
    }

    /** The top of the free branch. Without congestion it is only the highest flow seen. */
    public Estimate capacityVph() {
        return estimate(diagram, diagrams, Diagram::capacityVph);
    }

    /** The share by which discharge from a queue falls short of capacity. */
    public Estimate capacityDrop() {
        return estimate(diagram, diagrams, Diagram::capacityDrop);
    }

    /** How much the capacity varies from day to day. */
    public CapacitySpread capacitySpread() {
        return spread;
    }

    /** The deviation of an interval's flow from the daily pattern, as a share of it. */
    public Estimate noiseRelativeSd() {
        return estimate(noise, noises, FlowNoise::relativeSd);
    }

    /** The correlation of that deviation from one interval to the next. */
    public Estimate noiseCorrelation() {
        return estimate(noise, noises, FlowNoise::correlation);
    }

    /** The fitted road, rounded, with the usual wave speed where the data fixes none. */
    public Road road(double lengthKm) {
        double waveKmh = Double.isNaN(diagram.waveSpeedKmh()) ? Diagram.USUAL_WAVE_KMH : diagram.waveSpeedKmh();
        return new Road(
                lengthKm,
                Math.rint(10 * diagram.freeSpeedKmh()) / 10,
                Math.rint(10 * waveKmh) / 10,
                Math.ceil(diagram.capacityVph()));
    }

    /** What was assumed in reading the data, and which days gave the spread of capacity, a sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(counts.notes());
        notes.add(spread.note());
        return notes;
    }

    /** What the data could not tell, a sentence each. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (Double.isNaN(diagram.waveSpeedKmh())) {
            warnings.add("The data has too little congestion to fix the wave speed (" + diagram.congested()
                    + " congested intervals), so the scenario takes " + (int) Diagram.USUAL_WAVE_KMH + " km/h.");
        }
        if (diagram.waveSpeedKmh() < 10 || diagram.waveSpeedKmh() > 30) {
            warnings.add(
                    "The wave speed lies outside the usual 10 to 30 km/h. Look at the scatter: intervals that mix free and congested traffic, or a bottleneck close by, distort it.");
        }
        if (Double.isNaN(diagram.capacityDrop())) {
            warnings.add(
                    "The road was hardly ever at capacity, so the fitted capacity is only a lower bound, and no drop can be estimated.");
        }
        if (Double.isNaN(noise.relativeSd())) {
            warnings.add("The data has too little busy, free traffic to tell the noise from the daily pattern.");
        }
        return warnings;
    }

    FlowNoise noisePerSecond() {
        return noise.perSecond(counts.intervalH());
    }

    double[] flowsVph() {
        return flowsVph;
    }

    double[] speedsKmh() {
        return speedsKmh;
    }
}
