/**
 * Writes results: JSON, CSV, tables for a terminal, and pages. A {@link org.ecovsl.results.internal.RunRecord} is all
 * that the writers know of a run, and {@link org.ecovsl.results.internal.ResultFolder} decides what may be replaced.
 */
@NullMarked
package org.ecovsl.results.internal;

import org.jspecify.annotations.NullMarked;
