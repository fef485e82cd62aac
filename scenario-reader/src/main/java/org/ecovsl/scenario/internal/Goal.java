package org.ecovsl.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Part;

/**
 * The block {@code objective}.
 *
 * @param pollutants the weight of each in the emission index; known even if another key of the objective has a problem
 * @param objective how travel time and emissions are weighed
 * @param relative whether emissions are scaled by the run without control
 * @param additions the further cost terms, and then the caps
 */
public record Goal(
        Optional<Map<String, Double>> pollutants,
        Optional<Objective> objective,
        boolean relative,
        List<Choice> additions) {
    static Goal read(Block block, InstalledParts parts) {
        Optional<Map<String, Double>> pollutants = block.read(Keys.POLLUTANTS);
        Optional<Objective> objective = readObjective(block, pollutants);
        boolean relative = block.read(Keys.RELATIVE).orElse(false);
        List<Choice> additions = new ArrayList<>(readSeveral(Slot.TERMS, block, parts));
        additions.addAll(readSeveral(Slot.CAPS, block, parts));
        return new Goal(pollutants, objective, relative, List.copyOf(additions));
    }

    private static Optional<Objective> readObjective(Block block, Optional<Map<String, Double>> pollutants) {
        Optional<Double> weight = block.read(Keys.WEIGHT);
        Optional<Double> scale = block.read(Keys.SCALE);
        Optional<Objective.SpeedBasis> basis =
                block.read(Keys.SPEED_BASIS).map(text -> Objective.SpeedBasis.valueOf(text.toUpperCase(Locale.ROOT)));
        Optional<Boolean> queue = block.read(Keys.QUEUE_EMISSIONS);
        return Optionals.ifAll(
                () -> new Objective(
                        weight.orElseThrow(),
                        scale.orElseThrow(),
                        pollutants.orElseThrow(),
                        basis.orElseThrow(),
                        queue.orElseThrow()),
                weight,
                scale,
                pollutants,
                basis,
                queue);
    }

    /** Reads the terms or the caps, each from a block under its name. */
    private static List<Choice> readSeveral(Slot slot, Block objective, InstalledParts parts) {
        objective.expect(slot.key());
        if (objective.given(slot.key()).isEmpty()) {
            return List.of();
        }
        Block block = objective.child(slot.key());
        List<Part<?>> offered = parts.in(slot);
        List<Choice> chosen = new ArrayList<>();
        for (Part<?> part : offered) {
            block.expect(part.name());
            if (block.given(part.name()).isPresent()) {
                block.child(part.name())
                        .settings(part.parameters(), key -> Optional.empty())
                        .ifPresent(settings -> chosen.add(new Choice(part, settings)));
            }
        }
        if (offered.isEmpty()) {
            Tree.entries(objective.given(slot.key()).orElseThrow()).keySet().forEach(name -> {
                block.expect(name);
                block.problem(name + ": is not installed. It comes from a plug-in; give its folder with --plugins.");
            });
        }
        return chosen;
    }
}
