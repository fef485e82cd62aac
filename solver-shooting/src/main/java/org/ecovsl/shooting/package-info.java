/**
 * Indirect and direct multiple shooting. docs/solvers.md gives the method.
 *
 * <p>{@link org.ecovsl.shooting.IndirectSolver} and {@link org.ecovsl.shooting.DirectSolver} choose an algorithm for
 * the problem. The algorithms lie below {@code internal}, which is no part of the API and may change in any release:
 *
 * <ul>
 *   <li>{@code problem} states the single sign's problem, and {@code certificate} tests a plan for it.
 *   <li>{@code indirect} and {@code direct} solve it for one capacity curve. {@code planning} calls either, and adds
 *       the capacity drop.
 *   <li>{@code levels} solves it under sign rules.
 *   <li>{@code corridor} solves every other model, and uses none of the others.
 * </ul>
 */
@NullMarked
package org.ecovsl.shooting;

import org.jspecify.annotations.NullMarked;
