/** What every part must do, as JUnit suites. A test class extends one and says how its part is made. */
@NullMarked
package org.ecovsl.contract;

import org.jspecify.annotations.NullMarked;
