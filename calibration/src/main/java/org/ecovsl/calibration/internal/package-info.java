/** Fits a road's diagram and noise to detector data, and writes a scenario for it. */
@NullMarked
package org.ecovsl.calibration.internal;

import org.jspecify.annotations.NullMarked;
