package org.ecovsl.example;

import static org.hipparchus.util.FastMath.min;

import jakarta.inject.Inject;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.cells.Cell;
import org.ecovsl.cells.CellTransmissionModel;
import org.hipparchus.CalculusFieldElement;

/** A cell transmission model with a fixed capacity drop: behind a congested cell, a share of capacity is lost. */
final class DropCells extends CellTransmissionModel {
    static final Parameter<Double> DROP = Parameter.number("drop", "The share of capacity lost behind a queue", 0, 0.5)
            .withDefault(0.1);

    private final double drop;

    @Inject
    DropCells(Corridor corridor, Settings settings) {
        super(corridor);
        drop = settings.get(DROP);
    }

    /** min(k v, c). */
    @Override
    protected <T extends CalculusFieldElement<T>> T sendingVph(Cell<T> cell) {
        return min(cell.densityVpk().multiply(cell.limitKmh()), cell.capacityVph());
    }

    /** min(c, w (kj - k)), with (1 - drop) c in place of c while the cell upstream is congested. */
    @Override
    protected <T extends CalculusFieldElement<T>> T receivingVph(Cell<T> cell) {
        Road road = cell.road();
        T roomVph = cell.densityVpk().negate().add(road.jamDensityVpk()).multiply(road.waveSpeedKmh());
        return min(cell.capacityVph().multiply(cell.upstream().isCongested() ? 1 - drop : 1), roomVph);
    }
}
