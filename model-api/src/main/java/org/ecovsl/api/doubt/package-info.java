/** A road that is not known exactly: what is believed of it, and models of what it may be. */
@NullMarked
package org.ecovsl.api.doubt;

import org.jspecify.annotations.NullMarked;
