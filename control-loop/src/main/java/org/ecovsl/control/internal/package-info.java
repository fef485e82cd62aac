/** What the parts of the closed loop share: its clock, its random streams and its wording. Not API. */
@NullMarked
package org.ecovsl.control.internal;

import org.jspecify.annotations.NullMarked;
