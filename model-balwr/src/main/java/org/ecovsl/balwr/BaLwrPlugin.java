package org.ecovsl.balwr;

import org.ecovsl.api.Plugin;

/** Offers the traffic model {@code ba-lwr}. */
public final class BaLwrPlugin extends Plugin {
    @Override
    protected void configure() {
        addTrafficModel(
                "ba-lwr",
                "A point queue at one sign; bounded acceleration causes a capacity drop",
                BaLwrModel.class,
                BaLwrModel.MAX_ACCELERATION);
        addTrafficModel(
                "ba-lwr-cells",
                "A corridor of cells, whose acceleration waves cause a capacity drop",
                BaLwrCells.class,
                BaLwrModel.MAX_ACCELERATION,
                BaLwrCells.MERGE_LENGTH);
    }
}
