/**
 * Runs scenarios. A {@link org.ecovsl.experiments.Scenario} holds what the user wrote; an {@link
 * org.ecovsl.experiments.Experiment} is that scenario checked and assembled from a {@link
 * org.ecovsl.experiments.Catalogue} of parts; running it gives a {@link org.ecovsl.experiments.RunResult}.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.load(Path.of("scenarios/paper.yaml")).with("model.name", "lwr");
 * RunResult result = Experiment.of(scenario).run();
 * double minutes = result.controlled().travelTimeMin();
 * }</pre>
 */
@NullMarked
package org.ecovsl.experiments;

import org.jspecify.annotations.NullMarked;
