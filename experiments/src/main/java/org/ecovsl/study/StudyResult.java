package org.ecovsl.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Internal;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.report.internal.Page;
import org.ecovsl.results.internal.Reports;
import org.ecovsl.results.internal.ResultFolder;

/** The runs of a study, cell by cell. */
public final class StudyResult {
    private static final String SCENARIO = "scenario.yaml";
    private static final String RUNS = "runs.csv";
    private static final String SUMMARY = "summary.json";

    private final Tallies tallies;
    private final Variants variants;
    private final List<StudyCell> cells;
    private final List<String> warnings;

    StudyResult(Tallies tallies, List<String> warnings) {
        this.tallies = tallies;
        this.warnings = warnings;
        variants = tallies.manifest.variants();
        cells = IntStream.range(0, tallies.byVariant.size())
                .mapToObj(cell -> new StudyCell(tallies.manifest.designs().get(cell), tallies.byVariant.get(cell)))
                .toList();
    }

    /**
     * Reads a finished study from its folder, or from those of all its shards. It needs no other file, and runs nothing.
     *
     * @throws InputException if shards are missing, repeated, unfinished or of different studies
     */
    public static StudyResult load(List<Path> folders) {
        return new Shards(folders).read();
    }

    /**
     * As {@link #load}, and saves the runs in another folder, as if the whole study had run there.
     *
     * @throws InputException also if that folder has other runs, or files in the way of {@link #writeTo}
     */
    public static StudyResult merge(List<Path> folders, Path out) throws IOException {
        Shards shards = new Shards(folders);
        StudyResult result = shards.read();
        checkFolder(out, result.variants.scenario());
        shards.saveTo(out);
        return result;
    }

    /** The scenario with every default that the cells share. */
    public String resolvedYaml() {
        return tallies.manifest.yaml();
    }

    /** The grid that was studied. */
    public Variants variants() {
        return variants;
    }

    /** The cells, in the order of {@link Variants#combinations()}. */
    public List<StudyCell> cells() {
        return cells;
    }

    /** The number of noisy runs in each cell. */
    public int runs() {
        return cells.get(0).runs();
    }

    /** What every regret of this study is measured against. */
    public RegretReference regretReference() {
        return tallies.manifest.reference();
    }

    /** The analysis of variance of regret over the varied keys. */
    public Anova anova() {
        return anova(runs());
    }

    /** The analysis that a study of so many runs a cell would give, from 1 to {@link #runs()}. */
    public Anova anova(int firstRuns) {
        if (firstRuns < 1 || firstRuns > runs()) {
            throw new IllegalArgumentException("The number of runs must be from 1 to " + runs() + ", not " + firstRuns);
        }
        return Factorial.anova(
                variants.factors(),
                cells.stream().map(cell -> cell.statistics(firstRuns)).toList());
    }

    /** What was assumed or left unused, a sentence each. */
    public List<String> notes() {
        return tallies.manifest.notes();
    }

    /** The warnings of all cells, each once. */
    public List<String> warnings() {
        return Stream.concat(warnings.stream(), Messages.of(cells, StudyCell::variant, StudyCell::warnings).stream())
                .toList();
    }

    /** The text of {@code summary.json}. */
    public String toJson() {
        return StudyJson.of(this);
    }

    /** The quantiles and the analysis of variance, for a terminal. */
    public String toTable() {
        return StudyTable.of(this);
    }

    /**
     * Tells before a study whether {@link #writeTo} would refuse a folder.
     *
     * @throws InputException if it would
     */
    @Internal
    public static void checkFolder(Path folder, Scenario scenario) {
        resultFolder(folder, scenario).check();
    }

    static ResultFolder resultFolder(Path folder, Scenario scenario) {
        List<String> names = new ArrayList<>(Reports.exhibitNames(StudyPage.CHARTS, StudyPage.TABLES));
        names.addAll(List.of(SCENARIO, RUNS, Reports.PAGE, SUMMARY));
        return new ResultFolder(folder, names, scenario.file());
    }

    /**
     * Writes the result files, each atomically. Only files that ecovsl wrote, and that are unchanged, are replaced.
     *
     * @return warnings about files that could not be made
     * @throws InputException if any other file is in the way
     */
    public List<String> writeTo(Path folder) throws IOException {

        Page page = StudyPage.of(this);
        return Reports.write(
                resultFolder(folder, variants.scenario()), texts(tallies, toJson()), page, Reports.exhibits(page));
    }

    static Map<String, ResultFolder.Content> texts(Tallies tallies, String summary) {
        return Map.of(
                SCENARIO,
                out -> out.write(tallies.manifest.yaml()),
                RUNS,
                tallies::writeCsv,
                SUMMARY,
                out -> out.write(summary));
    }

    String name() {
        return tallies.manifest.name();
    }
}
