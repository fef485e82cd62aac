package org.ecovsl.lwr;

import org.ecovsl.api.Corridor;
import org.ecovsl.api.Internal;
import org.ecovsl.cells.GodunovModel;

/**
 * The common superclass of the LWR and BA-LWR cell models. It adds nothing, but a program compiled against 0.1.0 may
 * name it as the type of an expression that can be either.
 */
@Internal
public abstract class CellModel extends GodunovModel {
    /** As {@link GodunovModel}'s. */
    protected CellModel(Corridor corridor, int ownQuantities) {
        super(corridor, ownQuantities);
    }
}
