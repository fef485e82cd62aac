/** The control laws of the controllers that do not predict. Not API. */
@NullMarked
package org.ecovsl.control.internal.laws;

import org.jspecify.annotations.NullMarked;
