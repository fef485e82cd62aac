/** The microsimulator SUMO as a plant, driven over its TraCI protocol. */
@NullMarked
package org.ecovsl.sumo;

import org.jspecify.annotations.NullMarked;
