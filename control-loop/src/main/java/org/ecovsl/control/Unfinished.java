package org.ecovsl.control;

/**
 * The trips that had not ended when a run did, as happens with {@code corridor.drain: false}. The run's means include
 * the rest of them, under the last limits and with open meters; its totals do not.
 *
 * @param vehicles all that were still on the road or in a queue
 * @param queuedVeh those of them in a queue
 * @param remainingTimeVehH the time that they would still need together
 */
public record Unfinished(double vehicles, double queuedVeh, double remainingTimeVehH) {
    /** Every trip has ended. */
    public static final Unfinished NONE = new Unfinished(0, 0, 0);
}
