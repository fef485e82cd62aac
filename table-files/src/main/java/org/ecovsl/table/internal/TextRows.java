package org.ecovsl.table.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.ecovsl.api.InputException;
import org.jspecify.annotations.Nullable;

/** Delimited text in any usual encoding, compressed by gzip or not. */
final class TextRows implements Rows {
    private static final int MAX_LINE_CHARS = 100_000;
    private static final int HEAD_BYTES = 1 << 20;

    /** In order of preference: a comma also stands in numbers and names, and the others seldom do. */
    private static final String SEPARATORS = "\t;|,";

    private static final List<String> SEPARATOR_NAMES = List.of("tabs", "semicolons", "bars", "commas");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private final Path file;
    private final CsvParser parser;
    private final char separator;
    private final String format;
    private long line;

    private TextRows(Path file, Reader text, String head, String storage) throws IOException {
        this.file = file;
        separator = separator(head);
        format = storage + " text, split at " + SEPARATOR_NAMES.get(SEPARATORS.indexOf(separator));
        parser = CsvFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(MAX_LINE_CHARS)
                        .build())
                .enable(CsvParser.Feature.TRIM_SPACES)
                .build()
                .createParser(new Bounded(text));
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    }

    /** Opens delimited text, or XML if that is what the text turns out to be. */
    static Rows open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(2);
            boolean compressed = in.read() == 0x1F && in.read() == 0x8B;
            in.reset();
            in = compressed ? new BufferedInputStream(new GZIPInputStream(in, 1 << 16)) : in;
            in.mark(HEAD_BYTES);
            byte[] bytes = in.readNBytes(HEAD_BYTES);
            in.reset();
            Charset charset = Encoding.of(bytes);
            String head = new String(bytes, charset);
            Reader text = new InputStreamReader(in, charset);
            if (head.startsWith("\uFEFF")) {
                text.read();
            }
            String storage = (compressed ? "gzip of " : "") + charset;
            return XmlRows.begins(head) ? new XmlRows(file, text, storage) : new TextRows(file, text, head, storage);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** The first separator that most lines have, and else the comma. */
    private static char separator(String head) {
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank())
                .limit(500)
                .map(line -> QUOTED.matcher(line).replaceAll("x"))
                .toList();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char candidate = SEPARATORS.charAt(i);
            if (2 * lines.stream().filter(line -> line.indexOf(candidate) >= 0).count() > lines.size()) {
                return candidate;
            }
        }
        return ',';
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        try {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                line = parser.currentLocation().getLineNr();
                List<String> row = new ArrayList<>(32);
                boolean blank = true;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    String entry = Rows.trim(parser.getText());
                    blank &= entry.isEmpty();
                    row.add(entry);
                }
                if (!blank) {
                    return row;
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw new InputException(file + ": line " + line + " has an unmatched quote.");
        }
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public boolean hasDecimalPoints() {
        return separator == ',';
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    /** Refuses an endless line, and compressed text that expands without end. */
    private final class Bounded extends FilterReader {
        private long total;
        private int inLine;

        Bounded(Reader reader) {
            super(reader);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                inLine = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : inLine + 1;
                if (inLine > MAX_LINE_CHARS) {
                    throw new InputException(
                            file + " has a line of over " + MAX_LINE_CHARS + " characters. Is it a table?");
                }
            }
            total += count;
            if (total > MAX_BYTES) {
                throw new InputException(file + " expands past the limit of " + (MAX_BYTES >> 30) + " GB.");
            }
            return count;
        }
    }
}
