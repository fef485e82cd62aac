/** The closed loop that runs a controller against a plant and accounts for every vehicle, and the baseline controllers. */
@NullMarked
package org.ecovsl.control;

import org.jspecify.annotations.NullMarked;
