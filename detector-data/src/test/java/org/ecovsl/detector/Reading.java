package org.ecovsl.detector;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads tables that a test writes in one line, with a tilde for each line break and D for a day. */
record Reading(Path folder) {
    Counts of(String text, String options) {
        String table = text.replace("~", "\n").replaceAll("\\bD\\b", "2017-03-17");
        try {
            return DetectorFile.read(
                    Files.writeString(folder.resolve("counts.csv"), table), DetectorFileTest.options(options));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[] flows(Counts counts) {
        return IntStream.range(0, counts.size()).mapToDouble(counts::flowVph).toArray();
    }

    /** A header, and a row for each index. */
    static String table(String header, int rows, IntFunction<String> row) {
        return header + "~" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("~"));
    }
}
