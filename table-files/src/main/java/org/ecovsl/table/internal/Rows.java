package org.ecovsl.table.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ecovsl.api.InputException;
import org.jspecify.annotations.Nullable;

/** The rows of one table, read as a stream. Entries are trimmed, and rows without content are skipped. */
public interface Rows extends Closeable {
    /** The largest file, and the most that a compressed one may expand to. */
    long MAX_BYTES = 8L << 30;

    /** The next row, or null after the last. Empty entries at its end may be present or not. */
    @Nullable
    List<String> next() throws IOException;

    /** The line or row, from 1, at which the last row began. */
    long line();

    /** How the table is stored, for the user to verify. */
    String format();

    /** Whether numbers surely have a decimal point, as a workbook's do, or a file's that is split at commas. */
    boolean hasDecimalPoints();

    /**
     * The names of a workbook's sheets; for a text file, one empty name.
     *
     * @throws InputException if the file is missing, too large or of another kind; the message starts with its path
     */
    static List<String> sheets(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + (Files.exists(file) ? " is not a file." : " does not exist."));
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file + " is past the limit of " + (MAX_BYTES >> 30) + " GB.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            int mark = in.read() << 24 | in.read() << 16 | in.read() << 8 | in.read();
            if (mark == 0xD0CF11E0) {
                throw new InputException(
                        file + " is an old or encrypted Excel workbook. Save it as plain .xlsx or as CSV.");
            }
            return mark == 0x504B0304 ? SheetRows.names(file) : List.of("");
        }
    }

    /** Opens one of {@link #sheets}. */
    static Rows open(Path file, String sheet) throws IOException {
        return sheet.isEmpty() ? TextRows.open(file) : new SheetRows(file, sheet);
    }

    /** A name as it is compared: without case, spacing or punctuation. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Text without the white space, also the non-breaking kind, and byte-order marks around it. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }
}
