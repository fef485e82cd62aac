/**
 * One solve at a single sign with continuous limits, by either the indirect or the direct method.
 *
 * <p>Each method is a {@code Relaxation}: it solves the problem for one fixed capacity curve. {@code SignSolver} shifts
 * the last solution as a warm start, calls the method, and has its levels turned into commands. Where the model has a
 * capacity drop, the curve depends on the plan, and {@code DropPlanner} calls the method once for each curve that a
 * queue episode could lock in.
 */
@NullMarked
package org.ecovsl.shooting.internal.planning;

import org.jspecify.annotations.NullMarked;
