/**
 * Reads a scenario into checked values. {@link org.ecovsl.scenario.internal.Resolution} is the result and the place to
 * start. A class named {@code ...Keys} declares keys, and one named {@code ...Source} reads them from a {@link
 * org.ecovsl.scenario.internal.Block}. No part is made here.
 */
@NullMarked
package org.ecovsl.scenario.internal;

import org.jspecify.annotations.NullMarked;
