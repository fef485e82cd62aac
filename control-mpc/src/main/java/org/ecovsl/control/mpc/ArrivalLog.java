package org.ecovsl.control.mpc;

/** The measured arrivals that may still be queueing, from which follows how long the first of them has waited. */
final class ArrivalLog {
    private double[] timesH = new double[64];
    private double[] countsVeh = new double[64];
    private int first;
    private int size;

    /** Notes the arrivals since the last entry. */
    void add(double timeH, double vehicles) {
        if (size == timesH.length) {
            int length = first > size / 2 ? size : 2 * size;
            timesH = compact(timesH, length);
            countsVeh = compact(countsVeh, length);
            size -= first;
            first = 0;
        }
        timesH[size] = timeH;
        countsVeh[size] = vehicles + (size > 0 ? countsVeh[size - 1] : 0);
        size++;
    }

    private double[] compact(double[] values, int length) {
        double[] target = length == values.length ? values : new double[length];
        System.arraycopy(values, first, target, 0, size - first);
        return target;
    }

    /** The wait of the head of a queue at the last entry; zero if it arrived before the log began. */
    double headWaitH(double queueVeh) {
        double head = countsVeh[size - 1] - queueVeh;
        while (first < size - 1 && countsVeh[first + 1] <= head) {
            first++;
        }
        if (first == size - 1 || head < countsVeh[first]) {
            return 0;
        }
        double share = (head - countsVeh[first]) / (countsVeh[first + 1] - countsVeh[first]);
        return timesH[size - 1] - timesH[first] - share * (timesH[first + 1] - timesH[first]);
    }

    void reset() {
        first = 0;
        size = 0;
    }
}
