/** Predictive control: the receding horizon, the single plan, and the demand forecast that they work from. */
@NullMarked
package org.ecovsl.control.mpc;

import org.jspecify.annotations.NullMarked;
