package org.ecovsl.shooting.internal.problem;

import org.ecovsl.api.Horizon;

/**
 * The wait of the vehicle at the head of the queue. Demand is given, so the wait is a function of time and queue length,
 * and the journey basis needs neither a delay term nor a further state.
 */
public final class Waits {
    /** The arrival time of each vehicle, by its number. */
    private final SmoothCurve arrival = new SmoothCurve();

    private double[] counts = new double[0];
    private double[] timesH = new double[0];
    private double[] middleCount = new double[0];
    private double[] middleH = new double[0];

    public double waitH;
    public double slope;
    public double curvature;

    /**
     * Tabulates the arrival times. Steps that no queue can span, because even {@code surelyPassedVph} leaves none, are
     * shortened to that flow's headways: smoothing would otherwise leak a quiet night into the first morning queue.
     */
    void load(Horizon horizon, double surelyPassedVph) {
        int steps = horizon.steps();
        if (counts.length != steps + 2) {
            counts = new double[steps + 2];
            timesH = new double[steps + 2];
            middleCount = new double[steps];
            middleH = new double[steps];
        }
        double[] demandVph = horizon.demandVph(0);
        double queue = horizon.state()[0];
        counts[0] = -queue;
        timesH[0] = -(horizon.headWaitH() > 0 ? horizon.headWaitH() : queue / surelyPassedVph);
        int last = 1;
        for (int k = 0; k < steps; k++) {
            double arrivals = demandVph[k] * horizon.stepH();
            double durationH = Math.min(horizon.stepH(), (queue + arrivals) / surelyPassedVph);
            queue = Math.max(0, queue + arrivals - surelyPassedVph * horizon.stepH());
            counts[k + 2] = counts[k + 1] + arrivals;
            timesH[k + 2] = timesH[k + 1] + durationH;
            middleCount[k] = counts[k + 1] + arrivals / 2;
            middleH[k] = timesH[k + 1] + durationH / 2;
            last = arrivals > 0 ? k + 2 : last;
        }
        sample(
                last,
                Math.max(surelyPassedVph * horizon.stepH() / 2, (counts[last] - counts[0]) / (4 * steps)),
                surelyPassedVph);
        for (int k = 0; k < steps; k++) {
            if (demandVph[k] > 0) {
                arrival.evaluate(middleCount[k]);
                middleH[k] = arrival.value;
            }
        }
    }

    private void sample(int last, double spacing, double outsideVph) {
        int size = (int) ((counts[last] - counts[0]) / spacing) + 7;
        double first = counts[0] - 2 * spacing;
        double[] samples = arrival.layOut(first, spacing, size);
        int next = 0;
        for (int i = 0; i < size; i++) {
            double count = first + i * spacing;
            while (next <= last && counts[next] < count) {
                next++;
            }
            if (next == 0 || next > last) {
                int end = Math.min(next, last);
                samples[i] = timesH[end] + (count - counts[end]) / outsideVph;
            } else {
                double share = (count - counts[next - 1]) / (counts[next] - counts[next - 1]);
                samples[i] = timesH[next - 1] + share * (timesH[next] - timesH[next - 1]);
            }
        }
    }

    /** Sets the wait in the middle of a step, and its two derivatives by the queue. */
    public void evaluate(int step, double queueVeh) {
        arrival.evaluate(middleCount[step] - queueVeh);
        waitH = middleH[step] - arrival.value;
        slope = arrival.slope;
        curvature = -arrival.curvature;
    }
}
