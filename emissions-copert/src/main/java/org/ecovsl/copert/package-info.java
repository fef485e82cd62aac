/** Hot exhaust emissions as functions of mean speed, in the COPERT form of the EMEP/EEA guidebook. */
@NullMarked
package org.ecovsl.copert;

import org.jspecify.annotations.NullMarked;
