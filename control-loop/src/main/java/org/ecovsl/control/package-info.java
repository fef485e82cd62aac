/**
 * Runs a controller against a plant, and accounts for every vehicle. {@link org.ecovsl.control.Episode} steps a run
 * from outside, and {@link org.ecovsl.control.ClosedLoop} drives one with a controller. The detectors, the estimators and
 * the controllers that do not predict are here too. Their working parts are below {@code internal}, a package for each job.
 */
@NullMarked
package org.ecovsl.control;

import org.jspecify.annotations.NullMarked;
