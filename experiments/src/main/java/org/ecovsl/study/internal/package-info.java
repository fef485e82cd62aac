/** What a runner of studies on other machines implements. */
@NullMarked
package org.ecovsl.study.internal;

import org.jspecify.annotations.NullMarked;
