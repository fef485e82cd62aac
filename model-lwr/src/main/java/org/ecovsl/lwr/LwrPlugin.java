package org.ecovsl.lwr;

import org.ecovsl.api.Plugin;

/** Offers the traffic model {@code lwr}. */
public final class LwrPlugin extends Plugin {
    @Override
    protected void configure() {
        addTrafficModel("lwr", "A point queue at one sign; vehicles change speed at once", LwrModel.class);
        addTrafficModel("lwr-cells", "A corridor of cells, by Godunov's scheme", LwrCells.class);
    }
}
