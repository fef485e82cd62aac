/** Moves a plant through time, and watches what it is commanded and whether it drains. Not API. */
@NullMarked
package org.ecovsl.control.internal.loop;

import org.jspecify.annotations.NullMarked;
