package org.ecovsl.detector;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Spelling;

/** The rows of a delimited file, one at a time. The header is the row above the first that has a time stamp. */
final class Table implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int MAX_TITLE_ROWS = 50;
    private static final int MAX_CELLS = 10_000;
    private static final int MAX_CELL_CHARS = 10_000;

    private final CsvParser parser;
    private final char separator;
    private List<String> header = List.of();
    private List<String> row = List.of();
    private int headerLine;
    private int line;

    private Table(Reader text, char separator) throws IOException {
        this.separator = separator;
        parser = CsvFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(MAX_CELL_CHARS)
                        .build())
                .build()
                .createParser(text);
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    }

    /** Opens a file at its first row of data. */
    static Table open(Path file) throws IOException {
        Charset charset;
        try (InputStream in = Files.newInputStream(file)) {
            charset = Encoding.of(in.readNBytes(HEAD_BYTES));
        }
        for (char separator : new char[] {'\t', ';', ',', '|'}) {
            Table table = new Table(new InputStreamReader(Files.newInputStream(file), charset), separator);
            boolean found = false;
            try {
                found = table.findHeader();
            } finally {
                if (!found) {
                    table.close();
                }
            }
            if (found) {
                return table;
            }
        }
        throw new InputException("file: " + file + " has no header row followed by data with the date and time in one"
                + " column, such as 2017-03-07 06:30 or 03/07/2017 06:30. It must be text, separated by tabs,"
                + " semicolons, commas or bars.");
    }

    private boolean findHeader() throws IOException {
        try {
            for (int rows = 0; rows < MAX_TITLE_ROWS && next(); rows++) {
                if (row.stream().anyMatch(cell -> Stamp.parse(cell).isPresent())) {
                    if (header.size() >= 2 && row.size() >= 2) {
                        return true;
                    }
                } else {
                    header = row;
                    headerLine = line;
                }
            }
            return false;
        } catch (InputException wrongSeparator) {
            return false;
        }
    }

    /** Moves to the next row that is neither blank nor the header again; false at the end. */
    boolean next() throws IOException {
        try {
            while (parser.nextToken() != null) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    if (cells.isEmpty()) {
                        line = parser.currentTokenLocation().getLineNr();
                    } else if (cells.size() == MAX_CELLS) {
                        throw problem("has more than " + MAX_CELLS + " cells.");
                    }
                    cells.add(tidy(parser.getText()));
                }
                if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header)) {
                    row = cells;
                    return true;
                }
            }
            return false;
        } catch (JsonProcessingException e) {
            throw problem("or the next has an unmatched quote, or a cell of over " + MAX_CELL_CHARS + " characters.");
        }
    }

    /** Drops padding, a byte-order mark, and the quotes that either hid from the parser. */
    private static String tidy(String cell) {
        String text = cell.replace("\uFEFF", "").replace('\u00A0', ' ').strip();
        boolean quoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1).strip() : text;
    }

    List<String> header() {
        return header;
    }

    List<String> row() {
        return row;
    }

    /** Says where the names came from, since a row of units or a spoilt first row can pass for the header. */
    String headerHint() {
        return " The header is taken to be line " + headerLine + ", just above the first date and time.";
    }

    char separator() {
        return separator;
    }

    /** The column that an option names, in any case. */
    int column(String option, String name) {
        int[] found = IntStream.range(0, header.size())
                .filter(i -> header.get(i).equalsIgnoreCase(name.strip()))
                .toArray();
        if (found.length != 1) {
            throw new InputException(option + ": "
                    + (found.length == 0
                            ? Spelling.unknown("column", name, header) + headerHint()
                            : "the file has several columns called '" + name + "'. Rename one."));
        }
        return found[0];
    }

    /** A complaint about the present row. */
    InputException problem(String what) {
        return new InputException("file: line " + line + " " + what);
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
