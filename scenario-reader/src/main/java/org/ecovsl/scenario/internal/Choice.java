package org.ecovsl.scenario.internal;

import org.ecovsl.api.Part;
import org.ecovsl.api.Settings;

/** A part that a scenario chose, and its checked parameters. */
public record Choice(Part<?> part, Settings settings) {}
