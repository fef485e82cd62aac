package org.ecovsl.control.internal.accounting;

/** The arrival times of the vehicles in one first-in, first-out queue. Memory is in proportion to the longest wait. */
final class WaitingLine {
    private static final double ROUNDING_VEH = 1e-9;
    // A ring of batches, each of which arrived evenly: its first arrival, the time between arrivals, and its size.
    private static final int FIRST_H = 0;
    private static final int HEADWAY_H = 1;
    private static final int SIZE_VEH = 2;
    private static final int STRIDE = 3;

    private double[] ring = new double[64 * STRIDE];
    private int head;
    private int used;
    private double waitingVeh;

    void clear() {
        head = 0;
        used = 0;
        waitingVeh = 0;
    }

    /** How long the first vehicle has waited by the given time. */
    double headWaitH(double timeH) {
        return waitingVeh > ROUNDING_VEH && used > 0 ? timeH - ring[head + FIRST_H] : 0;
    }

    /**
     * Passes one tick, in which vehicles arrived evenly, and gives the mean wait of those that left.
     *
     * @param queuedH the vehicle-hours spent in the queue during the tick
     */
    double pass(double startH, double stepH, double arrivedVeh, double leftVeh, double queuedH) {
        if (used == 0 && leftVeh >= arrivedVeh) {
            return 0;
        }
        // The hours in the queue fall short of those with no departures by what the leavers had left of the tick.
        double savedH = (waitingVeh + 0.5 * arrivedVeh) * stepH - queuedH;
        if (arrivedVeh > 0) {
            add(startH, stepH / arrivedVeh, arrivedVeh);
        }
        if (leftVeh <= 0) {
            return 0;
        }
        double sinceArrivalH = remove(leftVeh, startH + stepH);
        return Math.max(0, sinceArrivalH - Math.max(0, Math.min(savedH, leftVeh * stepH))) / leftVeh;
    }

    private void add(double firstH, double headwayH, double sizeVeh) {
        if (used == ring.length) {
            double[] larger = new double[2 * used];
            System.arraycopy(ring, head, larger, 0, used - head);
            System.arraycopy(ring, 0, larger, used - head, head);
            ring = larger;
            head = 0;
        }
        int tail = wrap(head + used);
        ring[tail + FIRST_H] = firstH;
        ring[tail + HEADWAY_H] = headwayH;
        ring[tail + SIZE_VEH] = sizeVeh;
        used += STRIDE;
        waitingVeh += sizeVeh;
    }

    /** Removes vehicles from the front, and gives their total time from arrival until the given time. */
    private double remove(double count, double timeH) {
        double totalH = 0;
        double rest = count;
        while (rest > 0 && used > 0) {
            double taken = Math.min(rest, ring[head + SIZE_VEH]);
            double spanH = taken * ring[head + HEADWAY_H];
            totalH += taken * (timeH - ring[head + FIRST_H] - 0.5 * spanH);
            rest -= taken;
            ring[head + FIRST_H] += spanH;
            ring[head + SIZE_VEH] -= taken;
            if (ring[head + SIZE_VEH] <= 0) {
                head = wrap(head + STRIDE);
                used -= STRIDE;
            }
        }
        waitingVeh = used > 0 ? waitingVeh - count : 0;
        return totalH;
    }

    private int wrap(int index) {
        return index < ring.length ? index : index - ring.length;
    }
}
