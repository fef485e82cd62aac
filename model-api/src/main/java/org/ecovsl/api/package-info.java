/**
 * Everything that a plug-in needs. Units are kilometres, hours and vehicles unless a name says otherwise.
 *
 * <p>A {@link org.ecovsl.api.Controller} reads a {@link org.ecovsl.api.Measurement} from a {@link
 * org.ecovsl.api.Plant} and answers with a {@link org.ecovsl.api.Command}. A predictive controller gets it from a
 * {@link org.ecovsl.api.Solver}, which minimises a {@link org.ecovsl.api.CostFunction} on a {@link
 * org.ecovsl.api.TrafficModel} under the demand of a {@link org.ecovsl.api.Forecaster}. A {@link
 * org.ecovsl.api.Plugin} gives parts the names by which scenarios choose them.
 *
 * <p>Traffic and emission models are immutable and shared between threads. Plants, controllers, solvers and
 * forecasters have state and belong to one thread. {@code Measurement}, {@code Command}, {@code Horizon} and {@code
 * Plan} are buffers that their owner refills, so that a study allocates nothing per step.
 */
@NullMarked
package org.ecovsl.api;

import org.jspecify.annotations.NullMarked;
