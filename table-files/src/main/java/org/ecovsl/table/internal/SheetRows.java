package org.ecovsl.table.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.ecovsl.api.InputException;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. Dates and times come out as ISO text, whatever their display format. */
final class SheetRows implements Rows {
    private static final long MAX_SHEETS_BYTES = 1L << 30;

    /** Everything but the sheets is held in memory. */
    private static final long MAX_OTHER_BYTES = 50L << 20;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|General");
    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int SECONDS_A_DAY = 86_400;

    private final Path file;
    private final String sheet;
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final Map<String, String> codes = new HashMap<>();
    private long line;

    SheetRows(Path file, String sheet) throws IOException {
        this.file = file;
        this.sheet = sheet;
        workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        rows = workbook.findSheet(sheet).orElseThrow().openStream().iterator();
    }

    static List<String> names(Path file) throws IOException {
        checkExpansion(file);
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            return workbook.getSheets().map(Sheet::getName).toList();
        } catch (RuntimeException e) {
            throw notAWorkbook(file);
        }
    }

    private static InputException notAWorkbook(Path file) {
        return new InputException(
                file + " is a zip archive, but not a sound .xlsx workbook. Unpack it, or save it again.");
    }

    /** The stated sizes refuse most at once; unpacking then shows whether they are true. */
    private static void checkExpansion(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            Map<Boolean, Double> sizes = entries.stream()
                    .collect(Collectors.partitioningBy(
                            entry -> entry.getName().contains("worksheets/"),
                            Collectors.summingDouble(entry -> (double) entry.getSize())));
            if (sizes.getOrDefault(true, 0.0) > MAX_SHEETS_BYTES || sizes.getOrDefault(false, 0.0) > MAX_OTHER_BYTES) {
                throw new InputException(file + " expands past the limits for a workbook: " + (MAX_SHEETS_BYTES >> 30)
                        + " GB of sheets and " + (MAX_OTHER_BYTES >> 20) + " MB of the rest. Save it as CSV.");
            }
            for (ZipEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    in.skipNBytes(entry.getSize());
                    if (in.read() >= 0) {
                        throw notAWorkbook(file);
                    }
                }
            }
        }
    }

    @Override
    public @Nullable List<String> next() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                line = row.getRowNum();
                List<String> entries = new ArrayList<>();
                for (int i = 0; i < row.getCellCount(); i++) {
                    entries.add(row.getOptionalCell(i).map(this::text).orElse(""));
                }
                if (entries.stream().anyMatch(entry -> !entry.isEmpty())) {
                    return entries;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw new InputException(file + " is damaged after row " + line + " of the sheet '" + sheet + "'.");
        }
    }

    private String text(Cell entry) {
        if (entry.getType() == CellType.ERROR || !(entry.getValue() instanceof Number number)) {
            return Rows.trim(entry.getText());
        }
        String code = codes.computeIfAbsent(
                Objects.requireNonNullElse(entry.getDataFormatString(), ""),
                format -> LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT));
        boolean hasDate = code.contains("y") || code.contains("d");
        boolean hasTime = code.contains("h") || code.contains("s");
        if (!hasDate && !hasTime) {
            double value = number.doubleValue();
            return value == Math.rint(value) && Math.abs(value) < 1e15
                    ? Long.toString((long) value)
                    : Double.toString(value);
        }
        long seconds = Math.round(number.doubleValue() * SECONDS_A_DAY);
        if (seconds <= SECONDS_A_DAY) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime time = (workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plusSeconds(seconds);
        return hasTime || seconds % SECONDS_A_DAY != 0
                ? DATE_TIME.format(time)
                : time.toLocalDate().toString();
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String format() {
        return "sheet '" + sheet + "' of a workbook";
    }

    @Override
    public boolean hasDecimalPoints() {
        return true;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
