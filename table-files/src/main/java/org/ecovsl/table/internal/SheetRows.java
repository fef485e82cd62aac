package org.ecovsl.table.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellAddress;
import org.ecovsl.api.InputException;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. Dates and times come out as ISO text, whatever their display format. */
final class SheetRows implements Rows {
    /** As many as a spreadsheet program allows. */
    private static final int MAX_COLUMNS = 16_384;

    private final Path file;
    private final String sheet;
    private final WorkbookFile workbook;
    private final List<String> strings;
    private final List<CellFormat> formats;
    private final XmlPart xml;
    private final FilledTimes times = new FilledTimes();
    private long line;

    SheetRows(Path file, String sheet) throws IOException {
        this.file = file;
        this.sheet = sheet;
        workbook = new WorkbookFile(file);
        try {
            strings = workbook.strings();
            formats = workbook.formats();
            xml = workbook.sheet(sheet);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            workbook.close();
            throw WorkbookFile.notAWorkbook(file);
        }
    }

    static List<String> names(Path file) throws IOException {
        try (WorkbookFile workbook = new WorkbookFile(file)) {
            workbook.checkExpansion();
            return workbook.sheetNames();
        }
    }

    @Override
    public @Nullable List<String> next() {
        try {
            while (xml.next("row", "worksheet")) {
                String number = xml.attribute("r");
                long rowLine = number.isEmpty() ? line + 1 : Long.parseLong(number);
                List<String> entries = times.entries(cells());
                line = rowLine;
                if (entries.stream().anyMatch(entry -> !entry.isEmpty())) {
                    return entries;
                }
            }
            return null;
        } catch (XMLStreamException | RuntimeException e) {
            throw new InputException(file + " is damaged after row " + line + " of the sheet '" + sheet + "'.");
        }
    }

    private List<SheetCell> cells() throws XMLStreamException {
        List<SheetCell> cells = new ArrayList<>();
        while (xml.next("c", "row")) {
            String address = xml.attribute("r");
            int column = address.isEmpty() ? cells.size() : new CellAddress(address).getColumn();
            if (column >= MAX_COLUMNS) {
                throw new XMLStreamException("A row is too long");
            }
            while (cells.size() <= column) {
                cells.add(SheetCell.EMPTY);
            }
            cells.set(column, cell());
        }
        return cells;
    }

    /** A formula counts as the value that was saved with it. */
    private SheetCell cell() throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        CellFormat format = index < formats.size() ? formats.get(index) : CellFormat.GENERAL;
        SheetCell cell = SheetCell.EMPTY;
        while (xml.nextWithin("c")) {
            if (xml.isAt("is")) {
                cell = new SheetCell.Text(xml.richText());
            } else if (xml.isAt("v")) {
                String stored = Rows.trim(xml.text());
                cell = stored.isEmpty() ? cell : value(stored, type, format);
            }
        }
        return cell;
    }

    private SheetCell value(String stored, String type, CellFormat format) {
        return switch (type) {
            case "", "n" -> number(stored, format);
            case "s" -> new SheetCell.Text(strings.get(Integer.parseInt(stored)));
            case "d" -> SheetCell.ofIso(stored, format);
            case "b" -> new SheetCell.Text(String.valueOf(stored.equals("1") || stored.equals("true")));
            default -> new SheetCell.Text(stored);
        };
    }

    private SheetCell number(String stored, CellFormat format) {
        try {
            return SheetCell.ofNumber(Double.parseDouble(stored), format, workbook.dayZero());
        } catch (NumberFormatException e) {
            return new SheetCell.Text(stored);
        }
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

    /** Closing the workbook closes its parts too. */
    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
