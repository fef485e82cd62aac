package org.ecovsl.metanet;

import org.ecovsl.api.Parameter;
import org.ecovsl.api.Plugin;

/** Offers the model {@code metanet}. */
public final class MetanetPlugin extends Plugin {
    @Override
    protected void configure() {
        addTrafficModel(
                "metanet",
                "A corridor whose speeds relax, convect and anticipate",
                MetanetModel.class,
                Constants.ALL.toArray(Parameter<?>[]::new));
    }
}
