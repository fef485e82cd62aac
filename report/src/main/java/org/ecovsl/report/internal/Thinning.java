package org.ecovsl.report.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Picks the points of a long series that a drawing needs. */
final class Thinning {
    /** Two ends, four extremes and a gap. */
    private static final int KEPT_PER_STRETCH = 7;

    private final List<Point> points;
    private final BitSet kept = new BitSet();

    private Thinning(List<Point> points) {
        this.points = points;
    }

    static List<Point> of(Series series, int maxPoints) {
        List<Point> points = series.points();
        Thinning thinning = new Thinning(points);
        if (series.style() == Series.Style.POINTS) {
            thinning.keepOnePerCell((int) Math.sqrt(maxPoints - KEPT_PER_STRETCH));
            thinning.keepOutline(0, points.size());
        } else {
            long stretches = maxPoints / KEPT_PER_STRETCH;
            for (long i = 0; i < stretches; i++) {
                thinning.keepOutline(
                        (int) (i * points.size() / stretches), (int) ((i + 1) * points.size() / stretches));
            }
        }
        return IntStream.range(0, points.size())
                .filter(i -> thinning.kept.get(i) || !points.get(i).label().isEmpty())
                .mapToObj(points::get)
                .toList();
    }

    private void keepOutline(int from, int to) {
        kept.set(from);
        kept.set(to - 1);
        keepLeast(from, to, Point::x);
        keepLeast(from, to, point -> -point.x());
        keepLeast(from, to, Point::y);
        keepLeast(from, to, point -> -point.upperY());
        IntStream.range(from, to)
                .filter(i -> !points.get(i).isFinite())
                .findFirst()
                .ifPresent(kept::set);
    }

    private void keepLeast(int from, int to, ToDoubleFunction<Point> measure) {
        IntStream.range(from, to)
                .filter(i -> points.get(i).isFinite())
                .reduce((a, b) -> measure.applyAsDouble(points.get(b)) < measure.applyAsDouble(points.get(a)) ? b : a)
                .ifPresent(kept::set);
    }

    /** A cloud has no order, and its outline alone would leave it hollow. */
    private void keepOnePerCell(int side) {
        var x = points.stream().filter(Point::isFinite).mapToDouble(Point::x).summaryStatistics();
        var y = points.stream().filter(Point::isFinite).mapToDouble(Point::y).summaryStatistics();
        BitSet taken = new BitSet();
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            if (point.isFinite()) {
                int square = side * square(point.x(), x.getMin(), x.getMax(), side)
                        + square(point.y(), y.getMin(), y.getMax(), side);
                kept.set(i, !taken.get(square));
                taken.set(square);
            }
        }
    }

    private static int square(double value, double min, double max, int side) {
        return max > min ? Math.min(side - 1, (int) ((value - min) / (max - min) * side)) : 0;
    }
}
