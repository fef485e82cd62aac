/** What loop detectors make of traffic. Not API. */
@NullMarked
package org.ecovsl.control.internal.sensing;

import org.jspecify.annotations.NullMarked;
