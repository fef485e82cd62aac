/** Learns the capacities, speeds and incidents of a road from what is measured on it. */
@NullMarked
package org.ecovsl.control.internal.learning;

import org.jspecify.annotations.NullMarked;
