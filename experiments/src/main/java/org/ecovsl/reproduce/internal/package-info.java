/** The tables and figures of Hammerl et al., computed anew and set beside the printed values. */
@NullMarked
package org.ecovsl.reproduce.internal;

import org.jspecify.annotations.NullMarked;
