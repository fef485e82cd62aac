package org.ecovsl.control.internal.learning;

/** A Kalman filter for one positive number that makes a random walk. All deviations are shares of the stated value. */
final class Wanderer {
    private final double stated;
    private final double firstSd;
    private final double sdInAMinute;
    private double value;
    private double variance;
    private double timeH;

    Wanderer(double stated, double firstSd, double sdInAMinute) {
        this.stated = stated;
        this.firstSd = firstSd;
        this.sdInAMinute = sdInAMinute;
        reset();
    }

    void reset() {
        value = stated;
        variance = firstSd * firstSd;
        timeH = 0;
    }

    /** {@code P += q dt}, but no further than it began; then {@code K = P / (P + R)}, and {@code x += K (z - x)}. */
    void see(double measured, double relativeSd, double nowH) {
        variance = Math.min(firstSd * firstSd, variance + sdInAMinute * sdInAMinute * 60 * (nowH - timeH));
        double gain = variance / (variance + relativeSd * relativeSd);
        value += gain * (measured - value);
        variance *= 1 - gain;
        timeH = nowH;
    }

    double value() {
        return value;
    }

    double sd() {
        return stated * Math.sqrt(variance);
    }
}
