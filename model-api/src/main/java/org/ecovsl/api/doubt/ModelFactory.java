package org.ecovsl.api.doubt;

import org.ecovsl.api.InputException;
import org.ecovsl.api.TrafficModel;

/** Makes one kind of traffic model, with its parameters, for any version of a road. */
@FunctionalInterface
public interface ModelFactory {
    /**
     * Models a road. All versions of a road give states of one size and meaning.
     *
     * @throws InputException if the model refuses it
     */
    TrafficModel modelOf(Freeway road);
}
