package org.ecovsl.report.internal;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files of some exhibits, in memory: CSV, SVG and PNG for a chart, and CSV and LaTeX for a table.
 *
 * @param contents by file name
 * @param warnings what could not be made, and why
 */
public record ExhibitFiles(Map<String, byte[]> contents, List<String> warnings) {
    /** The files that a chart with this id can have. */
    public static List<String> chartNames(String id) {
        return List.of(id + ".csv", id + ".svg", id + ".png");
    }

    /** The files of a table with this id. */
    public static List<String> tableNames(String id) {
        return List.of(id + ".csv", id + ".tex");
    }

    /** Makes the files. Where Java cannot draw, the images are left out with a warning. */
    public static ExhibitFiles of(List<? extends Exhibit> exhibits) {
        List<String> warnings = exhibits.stream().anyMatch(Chart.class::isInstance) ? drawingProblems() : List.of();
        Map<String, byte[]> contents = new LinkedHashMap<>();
        for (Exhibit exhibit : exhibits) {
            String id = exhibit.id();
            if (contents.containsKey(id + ".csv")) {
                throw new IllegalArgumentException("Two exhibits have the id " + id);
            }
            if (exhibit instanceof Table table) {
                contents.put(id + ".csv", Csv.of(table).getBytes(StandardCharsets.UTF_8));
                contents.put(id + ".tex", Latex.of(table).getBytes(StandardCharsets.UTF_8));
            } else if (exhibit instanceof Heatmap map) {
                contents.put(id + ".csv", Csv.of(map.toTable()).getBytes(StandardCharsets.UTF_8));
            } else if (exhibit instanceof Chart chart) {
                contents.put(id + ".csv", Csv.of(chart).getBytes(StandardCharsets.UTF_8));
                if (warnings.isEmpty()) {
                    contents.put(id + ".svg", Images.svg(chart));
                    contents.put(id + ".png", Images.png(chart));
                }
            }
        }
        return new ExhibitFiles(Collections.unmodifiableMap(contents), warnings);
    }

    private static List<String> drawingProblems() {
        try {
            Images.probe();
            return List.of();
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (RuntimeException | Error e) {
            // What is thrown depends on the JDK and on what is missing, and AWTError cannot be named without AWT.
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            return List.of(
                    "No SVG or PNG was made, because this Java cannot draw text (" + Names.oneLine(cause.toString())
                            + "). The charts' data is in the CSV files. Install fontconfig and a font, such as DejaVu, or use a"
                            + " full JDK.");
        }
    }
}
