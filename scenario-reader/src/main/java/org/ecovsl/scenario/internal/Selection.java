package org.ecovsl.scenario.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Part;
import org.ecovsl.api.Settings;

/**
 * What the block of one {@link Slot} says. The part is known even where one of its parameters has a problem, so that
 * the keys that depend on its kind can still be checked.
 *
 * @param part nothing if the name has a problem
 * @param settings nothing if the name or a parameter has a problem
 */
public record Selection(Optional<Part<?>> part, Optional<Settings> settings) {
    /** Reads a part's name and its parameters. */
    static Selection read(Slot slot, Block block, InstalledParts parts) {
        return read(slot, block, parts, slot.defaultName);
    }

    /** As {@link #read(Slot, Block, InstalledParts)}; {@code preferred} is the default, if such a part is installed. */
    static Selection read(Slot slot, Block block, InstalledParts parts, String preferred) {
        return read(slot, block, parts, preferred, parameter -> Optional.empty());
    }

    /** The same, with defaults for parameters that follow from other keys. */
    static Selection read(
            Slot slot,
            Block block,
            InstalledParts parts,
            String preferred,
            Function<Parameter<?>, Optional<Object>> derived) {
        Parameter<Part<?>> usual = parts.nameKey(slot);
        boolean isInstalled =
                parts.in(slot).stream().anyMatch(part -> part.name().equals(preferred));
        Parameter<Part<?>> key = isInstalled ? usual.withDefault(preferred) : usual;
        Optional<Part<?>> part = key.defaultValue().isPresent() ? block.read(key) : block.require(key);
        return readParameters(part, block, parts.in(slot), derived);
    }

    /**
     * Reads the parameters of a chosen part. Those of the slot's other parts may stay in the block, with a note, so that
     * a user can switch between parts by their name alone.
     *
     * @param inherited the value of a parameter that the block does not give
     */
    static Selection readParameters(
            Optional<Part<?>> chosen,
            Block block,
            List<Part<?>> offered,
            Function<Parameter<?>, Optional<Object>> inherited) {
        Optional<Settings> settings = chosen.flatMap(part -> block.settings(part.parameters(), inherited));
        for (Part<?> other : offered) {
            for (Parameter<?> parameter : other.parameters()) {
                if (block.leaveUnused(parameter.key()) && chosen.isPresent()) {
                    block.note(parameter.key() + ": is a parameter of " + other.name() + ", and is not used by "
                            + chosen.get().name() + ".");
                }
            }
        }
        return new Selection(chosen, settings);
    }

    Optional<Choice> choice() {
        return part.flatMap(chosen -> settings.map(checked -> new Choice(chosen, checked)));
    }

    /** Whether the part is known, and is of a type. */
    boolean is(Class<?> type) {
        return part.filter(chosen -> type.isAssignableFrom(chosen.implementation()))
                .isPresent();
    }
}
