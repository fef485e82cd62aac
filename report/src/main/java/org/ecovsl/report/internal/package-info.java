/**
 * Charts and tables as plain values, and the files made from them. Nothing here knows about traffic. Text in these
 * values is never markup: each writer escapes it for its own format.
 */
@NullMarked
package org.ecovsl.report.internal;

import org.jspecify.annotations.NullMarked;
