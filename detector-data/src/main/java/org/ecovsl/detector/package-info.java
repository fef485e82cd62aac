/** Reads traffic counts from detector files. What cannot be read with certainty is refused, with the cause. */
@NullMarked
package org.ecovsl.detector;

import org.jspecify.annotations.NullMarked;
