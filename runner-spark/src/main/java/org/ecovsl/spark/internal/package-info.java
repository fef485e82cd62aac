/** Apache Spark as the cluster of a study. Not API: {@code Study.withSpark} uses it. */
@NullMarked
package org.ecovsl.spark.internal;

import org.jspecify.annotations.NullMarked;
