/**
 * Indirect and direct multiple shooting. docs/solvers.md gives the method.
 *
 * <p>Both solvers choose one limit, the <em>level</em>, for each control step of a {@code SignProblem}. Each supplies a
 * {@code Relaxation}, which solves that problem for one fixed capacity curve. {@code DropPlanner} calls it episode by
 * episode where the model has a capacity drop, and {@code Realisation} turns levels into commands. {@code
 * SignCertifier} tests the commands against Pontryagin's conditions, apart from either solver.
 */
@NullMarked
package org.ecovsl.shooting;

import org.jspecify.annotations.NullMarked;
