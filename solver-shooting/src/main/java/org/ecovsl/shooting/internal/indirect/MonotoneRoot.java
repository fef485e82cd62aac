package org.ecovsl.shooting.internal.indirect;

/**
 * Newton's method for a falling function, a step at a time and without allocation. It widens its reach until the root is
 * bracketed, uses the secant where no slope is known, and bisects when progress is slow.
 */
final class MonotoneRoot {
    private double cap;
    private double reach;
    private double lastPoint;
    private double lastValue;
    private double lastMove;
    private double moveBefore;

    /** Where to evaluate next. */
    double point;

    /** The highest point known to lie below the root. */
    double low;

    /** The lowest point known to lie above the root. */
    double high;

    /** Begins a search that never goes above {@code highest}, with first moves no longer than {@code scale}. */
    void start(double guess, double highest, double scale) {
        point = guess;
        cap = highest;
        reach = scale;
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
        lastPoint = Double.NaN;
        lastMove = Double.POSITIVE_INFINITY;
        moveBefore = Double.POSITIVE_INFINITY;
    }

    /** Takes the value at {@link #point} and moves it; false once the bracket cannot be split. */
    boolean advance(double value, double knownSlope) {
        if (value > 0) {
            low = point;
        } else {
            high = point;
        }
        boolean probing = Double.isNaN(knownSlope) && Double.isNaN(lastPoint);
        double slope = Double.isNaN(knownSlope) ? (value - lastValue) / (point - lastPoint) : knownSlope;
        double move = slope < 0 ? -value / slope : Double.NaN;
        lastPoint = point;
        lastValue = value;
        if (Double.isInfinite(high - low)) {
            move = Math.abs(move) < reach ? move : Math.copySign(probing ? reach / 100 : reach, value);
            reach *= Math.abs(move) < reach ? 1 : 4;
            point = Math.min(
                    cap, point + move == point ? Math.nextAfter(point, value * Double.MAX_VALUE) : point + move);
            return true;
        }
        if (!(point + move > low && point + move < high && Math.abs(move) < moveBefore / 2)) {
            move = (low + high) / 2 - point;
        }
        moveBefore = lastMove;
        lastMove = Math.abs(move);
        point += move;
        return point > low && point < high && high - low > 1e-14 * Math.abs(point);
    }
}
