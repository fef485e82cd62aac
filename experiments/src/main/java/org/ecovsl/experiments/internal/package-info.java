/** Helpers that the packages of this module share. Not an API: they may change in any release. */
@NullMarked
package org.ecovsl.experiments.internal;

import org.jspecify.annotations.NullMarked;
