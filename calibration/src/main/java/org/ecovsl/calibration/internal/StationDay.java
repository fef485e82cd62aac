package org.ecovsl.calibration.internal;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ecovsl.detector.Counts;

/** One calendar day at a station: its peak flow, and whether that was the day's capacity or only a lower bound. */
final class StationDay {
    /** The peak is the highest mean flow over this long, or over one interval if that is longer. */
    private static final double PEAK_H = 0.5;

    /** Traffic below this share of the free speed is slow. */
    private static final double SLOW_SHARE = 0.75;

    /** A queue is traffic that is slow for {@link #QUEUE_SHARE} of this long. */
    private static final double QUEUE_H = 0.25;

    private static final double QUEUE_SHARE = 0.8;

    /** A mean flow above this share of the peak is close to it. */
    private static final double NEAR_SHARE = 0.9;

    private static final double AROUND_H = 1;

    private final double intervalH;
    private final List<Slot> slots;
    private final double[] flowsVph;

    /** A time of day and the state of traffic: intervals of different days that share both are alike. */
    record Slot(LocalTime time, boolean slow) {}

    private StationDay(Counts counts, List<Integer> indices, double freeSpeedKmh) {
        intervalH = counts.intervalH();
        slots = indices.stream()
                .map(i -> new Slot(
                        counts.start(i).toLocalTime(),
                        counts.speedKmh(i) > 0 && counts.speedKmh(i) < SLOW_SHARE * freeSpeedKmh))
                .toList();
        flowsVph = indices.stream()
                .mapToDouble(i -> counts.flowVph(i) > 0 && counts.speedKmh(i) > 0 ? counts.flowVph(i) : Double.NaN)
                .toArray();
    }

    /** The days that were measured for long enough to have a peak, in order. */
    static List<StationDay> of(Counts counts, double freeSpeedKmh) {
        return IntStream.range(0, counts.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> counts.start(i).toLocalDate(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(indices -> new StationDay(counts, indices, freeSpeedKmh))
                .filter(day -> day.peakVph() > 0)
                .toList();
    }

    List<Slot> slots() {
        return slots;
    }

    /** The flows in the stretches that compete for the peak, as the logarithm of their share of it; NaN in other slots. */
    double[] logSharesNearPeak() {
        int length = intervals(PEAK_H);
        double peakVph = peakVph();
        double[] logShares = new double[flowsVph.length];
        Arrays.fill(logShares, Double.NaN);
        for (int from = 0; from + length <= flowsVph.length; from++) {
            if (StatUtils.mean(flowsVph, from, length) >= NEAR_SHARE * peakVph) {
                IntStream.range(from, from + length).forEach(i -> logShares[i] = Math.log(flowsVph[i] / peakVph));
            }
        }
        return logShares;
    }

    double peakVph() {
        return peak(flowsVph);
    }

    /** The highest mean of consecutive values, one for each slot, with no NaN among them; 0 if there is none. */
    double peak(double[] values) {
        int length = intervals(PEAK_H);
        double highest = 0;
        double sum = 0;
        for (int i = 0, run = 0; i < values.length; i++) {
            run = Double.isNaN(values[i]) ? 0 : run + 1;
            sum = run == 0 ? 0 : sum + values[i] - (run > length ? values[i - length] : 0);
            highest = run >= length ? Math.max(highest, sum / length) : highest;
        }
        return highest;
    }

    /** Whether free traffic was seen to turn into a queue within an hour of a flow close to the day's peak. */
    boolean reachedCapacity() {
        int queue = intervals(QUEUE_H);
        int around = intervals(AROUND_H);
        double leastVph = NEAR_SHARE * peakVph();
        return IntStream.rangeClosed(1, slots.size() - queue)
                .filter(i -> slots.get(i).slow() && !slots.get(i - 1).slow() && flowsVph[i - 1] > 0)
                .filter(i ->
                        slots.subList(i, i + queue).stream().filter(Slot::slow).count() >= QUEUE_SHARE * queue)
                .anyMatch(i -> leastVph
                        <= peak(Arrays.copyOfRange(
                                flowsVph, Math.max(0, i - around), Math.min(flowsVph.length, i + around))));
    }

    private int intervals(double durationH) {
        return (int) Math.max(1, Math.round(durationH / intervalH));
    }
}
