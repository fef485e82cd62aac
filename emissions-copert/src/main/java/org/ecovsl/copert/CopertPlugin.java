package org.ecovsl.copert;

import org.ecovsl.api.Plugin;

/** Offers the emission model {@code copert}. */
public final class CopertPlugin extends Plugin {
    @Override
    protected void configure() {
        addEmissionModel(
                "copert",
                "COPERT hot exhaust curves for CO, NOx, HC, PM and CO2",
                CopertModel.class,
                CopertModel.FLEET,
                CopertModel.TABLE_FILE);
    }
}
