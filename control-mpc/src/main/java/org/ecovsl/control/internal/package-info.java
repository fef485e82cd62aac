/** Adapters that the assembly of a scenario needs. Not API. */
@NullMarked
package org.ecovsl.control.internal;

import org.jspecify.annotations.NullMarked;
