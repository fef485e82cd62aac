package org.ecovsl.cells;

import org.ecovsl.api.Road;
import org.hipparchus.CalculusFieldElement;

/**
 * A cell at the start of a time step, as a {@link CellTransmissionModel} sees it. It is valid only during the call that
 * it is passed to.
 *
 * @param <T> a number that may carry a derivative
 */
public abstract class Cell<T extends CalculusFieldElement<T>> {
    private final int index;
    private final Road road;

    Cell(int index, Road road) {
        this.index = index;
        this.road = road;
    }

    /** Its place in the corridor's list of cells, from 0 upstream. */
    public final int index() {
        return index;
    }

    /** Its length and its triangular diagram, all lanes together. */
    public final Road road() {
        return road;
    }

    /** Its density k, all lanes together. */
    public abstract T densityVpk();

    /** The speed v that its drivers keep to: the sign's limit with their non-compliance, or else the free speed. */
    public abstract T limitKmh();

    /** The cell before it. The first cell is its own neighbour. */
    public abstract Cell<T> upstream();

    /** The cell after it. The last cell is its own neighbour. */
    public abstract Cell<T> downstream();

    /** The capacity of the triangular diagram under the limit, {@code c = kj w v / (v + w)}. */
    public abstract T capacityVph();

    /** Whether its density is above the critical one under the limit, {@code c / v}. */
    public abstract boolean isCongested();
}
