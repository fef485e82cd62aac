package org.ecovsl.reproduce.internal;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.scenario.internal.Findings;
import org.ecovsl.study.Progress;
import org.ecovsl.study.Study;
import org.ecovsl.study.StudyResult;

/** The paper's study, ready to run. */
public final class Reproduction {
    /** The noisy runs that the paper has in each variant. */
    public static final int PAPER_RUNS = 10_000;

    private final Catalogue catalogue;
    private final long seed;
    private final Map<Setup, Study> studies = new EnumMap<>(Setup.class);

    /**
     * Assembles the paper's case, and runs nothing.
     *
     * @param runs the noisy runs in each variant
     * @param threads the results are the same for any number
     */
    public Reproduction(Catalogue catalogue, int runs, long seed, int threads) {
        this.catalogue = catalogue;
        this.seed = seed;
        for (Setup setup : Setup.values()) {
            studies.put(
                    setup,
                    Study.of(Regrets.variants(setup), catalogue)
                            .withRuns(runs)
                            .withSeed(seed)
                            .withThreads(threads));
        }
    }

    /**
     * Tells before the study whether its settings or its folder would be refused.
     *
     * @throws org.ecovsl.api.InputException with every problem
     */
    public void check(Path folder) {
        Findings findings = new Findings();
        findings.attempt(Objects.requireNonNull(studies.get(Setup.STATED))::check);
        findings.attempt(() -> {
            ReproductionResult.resultFolder(folder).check();
            return folder;
        });
        findings.throwIfAnyProblem();
    }

    /** Makes every run. */
    public ReproductionResult run(Progress progress) {
        Map<Setup, StudyResult> results = new EnumMap<>(Setup.class);
        studies.forEach((setup, study) -> {
            int done = results.size();
            results.put(
                    setup,
                    study.withProgress((finished, total) ->
                                    progress.update(done * total + finished, studies.size() * total))
                            .run());
        });
        return new ReproductionResult(new NoiseFree(catalogue), new Regrets(results), seed);
    }
}
