/**
 * Many runs of one scenario. {@link org.ecovsl.study.Variants} spans a grid of values, and a {@link
 * org.ecovsl.study.Study} measures the regret under noise in each of its cells.
 *
 * <pre>{@code
 * Variants grid = Variants.of(Scenario.load(Path.of("scenarios/paper.yaml"))).vary("noise.correlation=0,0.8");
 * StudyResult result = Study.of(grid).withRuns(10_000).run();
 * double median = result.cells().get(0).quantile(0.5).value();
 * Anova anova = result.anova(1000);
 * }</pre>
 */
@NullMarked
package org.ecovsl.study;

import org.jspecify.annotations.NullMarked;
