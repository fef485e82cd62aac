package org.ecovsl.cells;

import org.ecovsl.api.Internal;

/**
 * Names the places in a {@link CorridorModel}'s state vector, and in its costate: the origins' queues, the cells' densities,
 * the clock, and then the model's own quantities, each with one entry a cell.
 *
 * @param origins the mainline and the on-ramps
 * @param cells their number
 */
@Internal
public record CellState(int origins, int cells) {
    /** The vehicles that wait at an origin. */
    public int queue(int origin) {
        return origin;
    }

    /** A cell's density in veh/km, all lanes together. */
    public int density(int cell) {
        return origins + cell;
    }

    /** The hours since the run began. */
    public int clock() {
        return origins + cells;
    }

    /** A cell's value of one of the model's own quantities, which count from 0. */
    public int own(int quantity, int cell) {
        return size(quantity) + cell;
    }

    /** The length of the state of a model with so many quantities of its own. */
    public int size(int quantities) {
        return clock() + 1 + quantities * cells;
    }
}
