/** The parts of the Kalman filter. Not API. */
@NullMarked
package org.ecovsl.control.internal.estimation;

import org.jspecify.annotations.NullMarked;
