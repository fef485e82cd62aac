/** The demand of each tick, with its noise. Not API. */
@NullMarked
package org.ecovsl.control.internal.demand;

import org.jspecify.annotations.NullMarked;
