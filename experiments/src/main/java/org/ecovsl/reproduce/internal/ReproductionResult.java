package org.ecovsl.reproduce.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;
import org.ecovsl.report.internal.Chart;
import org.ecovsl.report.internal.Column;
import org.ecovsl.report.internal.Exhibit;
import org.ecovsl.report.internal.Page;
import org.ecovsl.report.internal.PlainText;
import org.ecovsl.report.internal.Precision;
import org.ecovsl.report.internal.Table;
import org.ecovsl.report.internal.TableEntry;
import org.ecovsl.results.internal.Figures;
import org.ecovsl.results.internal.Json;
import org.ecovsl.results.internal.Reports;
import org.ecovsl.results.internal.ResultFolder;

/** The paper's tables and figures, with the printed values beside ours. */
public final class ReproductionResult {
    private static final String SUMMARY = "summary.json";
    static final String SOLVES = "solves";
    private static final List<String> TABLES = List.of(
            NoiseFree.MEANS,
            NoiseFree.LIMITS,
            NoiseFree.HELD,
            NoiseFree.OPTIMUM,
            Regrets.QUANTILES,
            Regrets.INTERVALS,
            Regrets.ANOVA,
            SOLVES);
    /** Detail that would crowd a terminal. */
    private static final Set<String> FILES_ONLY = Set.of(NoiseFree.HELD, Regrets.INTERVALS);

    private final NoiseFree noiseFree;
    private final Regrets regrets;
    private final long seed;
    private final List<Table> tables;

    ReproductionResult(NoiseFree noiseFree, Regrets regrets, long seed) {
        this.noiseFree = noiseFree;
        this.regrets = regrets;
        this.seed = seed;
        tables = List.of(
                noiseFree.means(),
                noiseFree.limits(),
                noiseFree.held(),
                noiseFree.optimum(),
                regrets.quantiles(),
                regrets.intervals(),
                regrets.anova(),
                solves(noiseFree, regrets));
    }

    private static Table solves(NoiseFree noiseFree, Regrets regrets) {
        List<List<TableEntry>> rows = new ArrayList<>();
        for (Setup setup : Setup.values()) {
            List<SolveCounts> runs = Stream.concat(
                            noiseFree.outcomes(setup).stream().map(Outcome::solves),
                            regrets.result(setup).cells().stream().map(studied -> studied.solves()))
                    .toList();
            rows.add(Table.row(
                    setup.label(),
                    runs.stream().mapToLong(SolveCounts::count).sum(),
                    runs.stream().mapToLong(SolveCounts::failed).sum(),
                    runs.stream().mapToLong(SolveCounts::fallbacks).sum()));
        }
        Precision whole = Precision.decimals(0);
        return new Table(
                SOLVES,
                "Solves, with and without noise",
                List.of(
                        Column.text("case", "Case"),
                        new Column("count", "Solves", "", whole),
                        new Column("failed", "Failed", "", whole),
                        new Column("fallbacks", "Fallbacks", "", whole)),
                rows);
    }

    /** Each chart by its id, which is known before there is anything to draw. */
    private static Map<String, Function<ReproductionResult, Chart>> charts() {
        Map<String, Function<ReproductionResult, Chart>> charts = new LinkedHashMap<>();
        for (Setup setup : Setup.CAPACITIES) {
            charts.put(Waves.id(setup), result -> Waves.chart(setup));
            for (NoiseFree.Trace trace : NoiseFree.Trace.values()) {
                charts.put(trace.id(setup), result -> result.noiseFree.chart(trace, setup));
            }
        }
        for (Setup setup : Setup.values()) {
            for (Weight weight : Weight.POSITIVE) {
                charts.put(Regrets.id(weight, setup), result -> result.regrets.chart(weight, setup));
            }
        }
        return charts;
    }

    /** The tables, then the charts. */
    public List<Exhibit> exhibits() {
        return Stream.<Exhibit>concat(
                        tables.stream(), charts().values().stream().map(chart -> chart.apply(this)))
                .toList();
    }

    /** The warnings of all runs, each once. */
    public List<String> warnings() {
        return Stream.of(Setup.values())
                .flatMap(setup -> Stream.concat(
                                noiseFree.outcomes(setup).stream().flatMap(outcome -> outcome.warnings().stream()),
                                regrets.result(setup).warnings().stream())
                        .map(warning -> "at " + setup.label() + ": " + warning))
                .distinct()
                .toList();
    }

    /** The text of {@code summary.json}: each table under its id, as a list of rows. */
    public String toJson() {
        Map<String, Object> summary =
                Figures.summary("runs", regrets.runs(), "anova_runs", regrets.anovaRuns(), "seed", seed);
        for (Table table : tables) {
            summary.put(
                    table.id(),
                    table.rows().stream().map(row -> json(table.columns(), row)).toList());
        }
        summary.put("warnings", warnings());
        return Json.indented(summary);
    }

    private static Map<String, Object> json(List<Column> columns, List<TableEntry> row) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < row.size(); i++) {
            Column column = columns.get(i);
            if (!(row.get(i) instanceof TableEntry.Value value)) {
                object.put(column.key(), row.get(i).shown(column));
            } else if (column.precision().digits() == 0) {
                object.put(column.key(), Math.round(value.number()));
            } else {
                object.put(column.key(), value.number());
            }
        }
        return object;
    }

    /** The main tables, for a terminal. */
    public String toTable() {
        return "The paper states a capacity of " + Setup.STATED.label() + "; " + Setup.FITTED.label()
                + " is fitted to its first travel time.\n"
                + "The controller knows the noise-free demand in advance, except under \"no profile\".\n\n"
                + tables.stream()
                        .filter(table -> !FILES_ONLY.contains(table.id()))
                        .map(table -> PlainText.of(table) + "\n")
                        .collect(Collectors.joining())
                + regrets.verdict()
                + "\ndocs/reproduction.md says what matches, what does not, and why.\n";
    }

    static ResultFolder resultFolder(Path folder) {
        List<String> names = new ArrayList<>(Reports.exhibitNames(List.copyOf(charts().keySet()), TABLES));
        names.addAll(List.of(Reports.PAGE, SUMMARY));
        return new ResultFolder(folder, names, Optional.empty());
    }

    /**
     * Writes the result files, each atomically. Only files that ecovsl wrote, and that are unchanged, are replaced.
     *
     * @return warnings about files that could not be made
     * @throws org.ecovsl.api.InputException if any other file is in the way
     */
    public List<String> writeTo(Path folder) throws IOException {
        return Reports.write(resultFolder(folder), Map.of(SUMMARY, out -> out.write(toJson())), page(), exhibits());
    }

    /** What {@code report.html} shows. */
    public Page page() {
        return ReproductionPage.of(this, noiseFree, regrets);
    }
}
