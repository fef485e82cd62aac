package org.ecovsl.api;

/** Receives how vehicles spent one step. Travel times, emissions and costs all follow from these reports. */
public interface TrafficSink {
    /** Vehicles stood in an origin's queue for this long in total. */
    void queued(int origin, double vehicleHours);

    /** Vehicles left an origin for the road; those on the road at the start are counted by the framework. Reported before {@link #drove}, in every step, also when there are none. */
    void entered(int origin, double vehicles);

    /**
     * Vehicles drove on a section for this long in total, at this mean speed. A point-queue model reports the whole
     * trip of the vehicles that entered in this step, and gives the speed even when there were none.
     */
    void drove(int section, double vehicleHours, double speedKmh);
}
