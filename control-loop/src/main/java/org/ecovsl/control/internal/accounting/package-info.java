/** Counts vehicles, hours and grams, prices them, and cuts them into samples. Not API. */
@NullMarked
package org.ecovsl.control.internal.accounting;

import org.jspecify.annotations.NullMarked;
