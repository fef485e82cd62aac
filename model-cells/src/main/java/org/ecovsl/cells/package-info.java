/**
 * The base of traffic models on a corridor. To write one, extend {@link org.ecovsl.cells.CellTransmissionModel} and say
 * what a {@link org.ecovsl.cells.Cell} sends and receives.
 */
@NullMarked
package org.ecovsl.cells;

import org.jspecify.annotations.NullMarked;
