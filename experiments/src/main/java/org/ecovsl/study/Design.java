package org.ecovsl.study;

import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Experiment;

/**
 * All that decides the runs of one cell.
 *
 * @param studySeed the seed as the user gave it
 * @param noise with the cell's own seed
 */
record Design(Variant variant, Experiment experiment, long studySeed, Noise noise) {}
