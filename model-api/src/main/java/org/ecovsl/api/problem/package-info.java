/**
 * The control problem, defined once. A {@link org.ecovsl.api.problem.ControlProblem} says what a run costs. Solvers
 * minimise that through a {@link org.ecovsl.api.problem.PlanCost}, and the closed loop's ledger reports it as a {@link
 * org.ecovsl.api.problem.CostBreakdown}. A plug-in adds to it with a {@link org.ecovsl.api.problem.CostTerm} or a {@link
 * org.ecovsl.api.problem.Cap}.
 */
@NullMarked
package org.ecovsl.api.problem;

import org.jspecify.annotations.NullMarked;
