package org.ecovsl.study;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.experiments.internal.Reports;
import org.ecovsl.experiments.internal.ResultFolder;
import org.ecovsl.experiments.internal.Text;
import org.ecovsl.report.Page;

/** The runs of a study, cell by cell. */
public final class StudyResult {
    private static final String SCENARIO = "scenario.yaml";
    private static final String RUNS = "runs.csv";
    private static final String SUMMARY = "summary.json";

    private final Variants variants;
    private final List<Cell> cells;
    private final List<String> notes;

    StudyResult(Variants variants, List<Cell> cells, List<String> notes) {
        this.variants = variants;
        this.cells = cells;
        this.notes = notes;
    }

    /** The grid that was studied. */
    public Variants variants() {
        return variants;
    }

    /** The cells, in the order of {@link Variants#combinations()}. */
    public List<Cell> cells() {
        return cells;
    }

    /** The number of noisy runs in each cell. */
    public int runs() {
        return cells.get(0).runs();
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
        return notes;
    }

    /** The warnings of all cells, each once. */
    public List<String> warnings() {
        return Messages.of(cells, Cell::variant, Cell::warnings);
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
    public static void checkFolder(Path folder, Scenario scenario) {
        resultFolder(folder, scenario).check();
    }

    private static ResultFolder resultFolder(Path folder, Scenario scenario) {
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
        Map<String, ResultFolder.Content> texts = Map.of(
                SCENARIO, out -> out.write(SharedScenario.yaml(this)),
                RUNS, this::writeRuns,
                SUMMARY, out -> out.write(toJson()));
        Page page = page();
        return Reports.write(resultFolder(folder, variants.scenario()), texts, page, Reports.exhibits(page));
    }

    /** What {@code report.html} shows. */
    public Page page() {
        return StudyPage.of(this);
    }

    private void writeRuns(Writer out) throws IOException {
        out.write(Variant.csvCells(variants.factors().keySet().stream())
                + "run,objective,regret,failed_solves,fallbacks\n");
        for (Cell cell : cells) {
            String values = Variant.csvCells(cell.variant().values().values().stream());
            for (int index = 0; index < cell.runs(); index++) {
                out.write(values);
                out.write(Text.csvRow(
                        index + 1,
                        cell.objective(index),
                        cell.regret(index),
                        cell.failedSolves(index),
                        cell.fallbacks(index)));
            }
        }
    }

    /** The title that all cells share, or else the name of the scenario's file. */
    String name() {
        return variants.factors().containsKey("name")
                ? variants.scenario().label()
                : cells.get(0).design().experiment().name();
    }
}
