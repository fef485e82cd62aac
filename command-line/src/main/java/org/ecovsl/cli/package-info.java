/** The command line. Not an API: programs use {@link org.ecovsl.experiments}. */
@NullMarked
package org.ecovsl.cli;

import org.jspecify.annotations.NullMarked;
