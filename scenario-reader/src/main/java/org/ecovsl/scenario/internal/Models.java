package org.ecovsl.scenario.internal;

import java.util.Optional;
import org.ecovsl.api.Part;
import org.ecovsl.api.SignModel;

/**
 * The blocks {@code model}, {@code plant} and {@code emissions}.
 *
 * @param prediction the traffic model that a controller predicts with
 * @param plant what is controlled
 * @param emissions the emission model
 * @param isSingleSign whether the prediction model has one sign and no cells
 */
public record Models(Selection prediction, Selection plant, Selection emissions, boolean isSingleSign) {
    private static final String CORRIDOR_MODEL = "ba-lwr-cells";

    static Models read(Block root, InstalledParts parts, boolean hasCorridor) {
        Block model = root.child(Slot.MODEL.key());
        Selection prediction =
                Selection.read(Slot.MODEL, model, parts, hasCorridor ? CORRIDOR_MODEL : Slot.MODEL.defaultName);
        Selection plant = readPlant(root.child(Slot.PLANT.key()), parts, model, prediction);
        Selection emissions = Selection.read(Slot.EMISSIONS, root.child(Slot.EMISSIONS.key()), parts);
        boolean isSingleSign = prediction.part().isPresent() ? prediction.is(SignModel.class) : !hasCorridor;
        return new Models(prediction, plant, emissions, isSingleSign);
    }

    /** The plant takes the model's name and parameters wherever it gives none of its own. */
    private static Selection readPlant(Block plant, InstalledParts parts, Block model, Selection prediction) {
        Optional<Part<?>> part =
                plant.read(parts.nameKey(Slot.PLANT), prediction.part().map(Part::name));
        // A model that is at fault has been reported already.
        boolean inherits = prediction.choice().isPresent();
        return Selection.readParameters(
                part,
                plant,
                parts.in(Slot.PLANT),
                key -> inherits ? model.given(key.key()).or(key::defaultValue) : Optional.empty());
    }
}
