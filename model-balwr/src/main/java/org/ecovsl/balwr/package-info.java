/**
 * The bounded-acceleration LWR model: {@link org.ecovsl.balwr.BaLwrModel} for one sign, and {@link
 * org.ecovsl.balwr.AccelerationWave} for the waves from which it follows.
 */
@NullMarked
package org.ecovsl.balwr;

import org.jspecify.annotations.NullMarked;
