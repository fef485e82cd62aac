/** Rows of text from delimited files and workbooks. It serves ecovsl's own readers, and is not an extension point. */
@NullMarked
package org.ecovsl.table.internal;

import org.jspecify.annotations.NullMarked;
