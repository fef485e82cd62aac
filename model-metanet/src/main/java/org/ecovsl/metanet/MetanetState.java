package org.ecovsl.metanet;

/**
 * Names the places in METANET's state vector, and in its costate: the queues, the densities, the speeds and the clock.
 *
 * @param origins the mainline and the on-ramps
 * @param cells their number
 */
record MetanetState(int origins, int cells) {
    /** The vehicles that wait at an origin, w. */
    int queue(int origin) {
        return origin;
    }

    /** A cell's density in veh/km a lane, rho. */
    int density(int cell) {
        return origins + cell;
    }

    /** The speed in km/h at which a cell's vehicles drive unless {@link FlowCaps} holds them back. */
    int speed(int cell) {
        return origins + cells + cell;
    }

    /** The hours since the run began. */
    int clock() {
        return origins + 2 * cells;
    }

    int size() {
        return clock() + 1;
    }
}
