/** The Lighthill-Whitham-Richards model, in which vehicles change speed at once. */
@NullMarked
package org.ecovsl.lwr;

import org.jspecify.annotations.NullMarked;
