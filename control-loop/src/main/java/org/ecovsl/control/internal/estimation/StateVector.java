package org.ecovsl.control.internal.estimation;

/**
 * Names the parts of the filter's vector x: {@code [demand of each origin, queue of each origin, density of each
 * section]}. A model without densities has none in x.
 */
public record StateVector(int origins, int densities) {
    public int demand(int origin) {
        return origin;
    }

    public int queue(int origin) {
        return origins + origin;
    }

    public int density(int section) {
        return 2 * origins + section;
    }

    public int size() {
        return 2 * origins + densities;
    }
}
