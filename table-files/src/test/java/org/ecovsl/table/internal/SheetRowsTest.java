package org.ecovsl.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ecovsl.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as other programs write them, made here part by part. */
class SheetRowsTest {
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final int DAY = 1;
    private static final int CLOCK = 2;
    private static final int ELAPSED = 3;

    @TempDir
    Path folder;

    private final Map<String, String> parts = new HashMap<>(Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='" + STRICT + "'><sheets><sheet name='a' r:id='s'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='s' Target='../xl/worksheets/Sheet1.xml'/></Relationships>",
            "xl/styles.xml",
            styles(0, 14, 20, 46)));

    /** A conditional format's code follows the cells' styles, and may reuse one's number. */
    private static String styles(int... ids) {
        return IntStream.of(ids)
                .mapToObj(id -> "<xf numFmtId='" + id + "'/>")
                .collect(Collectors.joining(
                        "",
                        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='#,##0_D_M'/></numFmts>"
                                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs>",
                        "</cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='yy'/></dxf></dxfs></styleSheet>"));
    }

    private static String number(int style, double value) {
        return "<c s='" + style + "'><v>" + value + "</v></c>";
    }

    private static String iso(int style, String value) {
        return "<c t='d' s='" + style + "'><v>" + value + "</v></c>";
    }

    private Path workbook() throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private List<String> read(String... rows) throws IOException {
        parts.put(
                SHEET,
                "<worksheet><sheetData><row>" + String.join("</row><row>", rows) + "</row></sheetData></worksheet>");
        return read(workbook());
    }

    private static List<String> read(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Rows rows = Rows.open(file, Rows.sheets(file).get(0))) {
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                lines.add(String.join("|", row));
            }
        }
        return lines;
    }

    @Test
    void anAccountingFormatIsNoDate() throws IOException {
        parts.put("xl/styles.xml", styles(164, 44, 14));
        assertThat(read(number(0, 45_356) + number(1, 531) + number(2, 627))).containsExactly("45356|531|627");
    }

    @ParameterizedTest
    @ValueSource(ints = {27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 81})
    void builtInAsianFormatsAreDatesAndTimes(int id) throws IOException {
        parts.put("xl/styles.xml", styles(id, 32, 33, 55));
        assertThat(read(number(0, 45_356) + number(1, 0.25) + number(2, 0.5) + number(3, 0)))
                .containsExactly("2024-03-05|06:00:00|12:00:00|00:00:00");
    }

    @Test
    void isoCellsReadAsNumbersDo() throws IOException {
        assertThat(read(
                        iso(0, "2024-03-05T23:14:59.9999Z") + iso(0, "2024-03-05") + iso(DAY, "2024-03-05T00:00:00"),
                        iso(CLOCK, "06:15:00") + iso(CLOCK, "1899-12-31T06:15:00") + iso(ELAPSED, "PT6H15M")))
                .containsExactly("2024-03-05 23:15:00|2024-03-05|2024-03-05", "06:15:00|06:15:00|06:15:00");
    }

    @Test
    void aWorkbookMayCountFrom1904() throws IOException {
        parts.computeIfPresent(
                "xl/workbook.xml", (name, xml) -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));
        assertThat(read(number(DAY, 43_894))).containsExactly("2024-03-05");
    }

    private List<String> datesAndTimes(int style, double... pairs) throws IOException {
        return read(IntStream.range(0, pairs.length / 2)
                        .mapToObj(i -> number(DAY, 45_351 + pairs[2 * i]) + number(style, pairs[2 * i + 1]))
                        .toArray(String[]::new))
                .stream()
                .map(line -> line.substring(9, 16))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {CLOCK, ELAPSED})
    void timesFilledPastMidnightBelongToTheirRowsDate(int style) throws IOException {
        assertThat(datesAndTimes(style, 5, 0.75, 6, 1, 6, 1.25, 6, 1.75, 7, 2, 7, 2.25))
                .containsExactly("5|18:00", "6|00:00", "6|06:00", "6|18:00", "7|00:00", "7|06:00");
        assertThat(datesAndTimes(style, 5, 0.75, 5, 1, 6, 1.25, 6, 2))
                .as("the ends of intervals")
                .containsExactly("5|18:00", "5|24:00", "6|06:00", "6|24:00");
        assertThat(datesAndTimes(style, 6, 0.25, 5, 1, 5, 0.75))
                .as("backwards")
                .containsExactly("6|06:00", "5|24:00", "5|18:00");
        assertThat(datesAndTimes(style, 5, 0.75, 5, 1, 5, 1.25))
                .as("a night under one date")
                .containsExactly("5|18:00", "5|24:00", "6|06:00");
        assertThat(read(number(0, 45_356) + number(style, 0.75), number(0, 45_357) + number(style, 1)))
                .as("dates without a format")
                .containsExactly("45356|18:00:00", "45357|00:00:00");
    }

    @Test
    void timesWithoutADateStartAgain() throws IOException {
        assertThat(read(number(CLOCK, 0.75), number(CLOCK, 1.25))).containsExactly("18:00:00", "06:00:00");
    }

    @Test
    void aWorkbookNeedsNoStyles() throws IOException {
        parts.remove("xl/styles.xml");
        assertThat(read(number(7, 12.5))).containsExactly("12.5");
    }

    @Test
    void textLosesItsFontsAndItsPhoneticReading() throws IOException {
        parts.put("xl/sharedStrings.xml", "<sst><si><r><t>Lane </t></r><r><t>1</t></r><rPh><t>x</t></rPh></si></sst>");
        assertThat(read("<c t='s'><v>0</v></c><c r='C1' t='inlineStr'><is><t>a &amp; b</t></is></c>"
                        + "<c><f>1+1</f><v>2</v></c><c t='e'><v>#N/A</v></c><c t='b'><v>1</v></c>"))
                .containsExactly("Lane 1||a & b|2|#N/A|true");
    }

    @Test
    void anEntityIsNotRead() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "12");
        parts.put(
                SHEET, "<!DOCTYPE w [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><w><row><c><v>&e;</v></c></row></w>");
        Path file = workbook();
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class);
    }

    @Test
    void anyDamageIsBadInput() throws IOException {
        read(number(DAY, 45_356) + number(CLOCK, 1.5) + iso(0, "2024-03-05") + "<c r='D1' t='str'><v>0</v></c>");
        Map<String, String> sound = new TreeMap<>(parts);
        List<String> names = List.copyOf(sound.keySet());
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            String name = names.get(random.nextInt(names.size()));
            StringBuilder xml = new StringBuilder(Objects.requireNonNull(sound.get(name)));
            xml.setCharAt(random.nextInt(xml.length()), "<>-9Ex/".charAt(random.nextInt(7)));
            parts.putAll(sound);
            parts.put(name, xml.toString());
            byte[] bytes = Files.readAllBytes(workbook());
            if (trial % 3 == 0) {
                bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
            }
            try {
                read(Files.write(folder.resolve("damaged.xlsx"), bytes));
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(150);
    }
}
