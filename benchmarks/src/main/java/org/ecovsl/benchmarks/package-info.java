/** Benchmarks on the paper's road. {@code benchmarks/run} runs them; docs/performance.md has the results. */
@NullMarked
package org.ecovsl.benchmarks;

import org.jspecify.annotations.NullMarked;
