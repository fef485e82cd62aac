package org.ecovsl.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.ecovsl.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("table"), bytes);
    }

    private Path file(String text) throws IOException {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<List<String>> read(Path file, String sheet) throws IOException {
        List<List<String>> all = new ArrayList<>();
        try (Rows rows = Rows.open(file, sheet)) {
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                all.add(row);
            }
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutAMark(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            Path file = file((mark + "road,flow\nStra\u00dfe,12\n").getBytes(Charset.forName(encoding)));
            assertThat(read(file, "")).containsExactly(List.of("road", "flow"), List.of("Stra\u00dfe", "12"));
        }
    }

    @Test
    void otherBytesAreWesternWindows() throws IOException {
        Path file = file("Stra\u00dfe,\u20ac\n".getBytes(Encoding.LEGACY));
        assertThat(read(file, "")).containsExactly(List.of("Stra\u00dfe", "\u20ac"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\t", ";", "|"})
    void anotherSeparatorWinsOverDecimalCommas(String separator) throws IOException {
        try (Rows rows = Rows.open(file("1,5" + separator + "2,5\n"), "")) {
            assertThat(rows.next()).containsExactly("1,5", "2,5");
            assertThat(rows.hasDecimalPoints()).isFalse();
        }
    }

    @Test
    void aSeparatorInQuotesIsText() throws IOException {
        try (Rows rows = Rows.open(file("\"A13; north\",\"1,5\",2\n"), "")) {
            assertThat(rows.next()).containsExactly("A13; north", "1,5", "2");
            assertThat(rows.hasDecimalPoints()).isTrue();
        }
    }

    @Test
    void emptyRowsAreSkippedButCountedAsLines() throws IOException {
        try (Rows rows = Rows.open(file("a,b\r\n,\r\n\r\n 1\u00a0,2\r\n"), "")) {
            assertThat(rows.next()).containsExactly("a", "b");
            assertThat(rows.next()).containsExactly("1", "2");
            assertThat(rows.line()).isEqualTo(4);
            assertThat(rows.next()).isNull();
        }
    }

    @Test
    void gzipIsKnownByItsContent() throws IOException {
        Path file = folder.resolve("table");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("a;b\n".getBytes(StandardCharsets.UTF_8));
        }
        try (Rows rows = Rows.open(file, "")) {
            assertThat(rows.next()).containsExactly("a", "b");
            assertThat(rows.format()).isEqualTo("gzip of UTF-8 text, split at semicolons");
        }
    }

    @Test
    void aWorkbookGivesDatesAndTimesAsIsoText() throws IOException {
        Path file = folder.resolve("table");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("notes").value(0, 0, "nothing");
            Worksheet sheet = workbook.newWorksheet("counts");
            sheet.value(0, 0, LocalDateTime.of(2021, 5, 4, 6, 30));
            sheet.style(0, 0).format("dd/mm/yy hh:mm").set();
            sheet.value(0, 1, 0.25);
            sheet.style(0, 1).format("h:mm").set();
            sheet.value(0, 2, 1200.0);
            sheet.style(0, 2).format("0 \"veh/h\"").set();
            sheet.value(0, 3, 87.5);
        }
        assertThat(Rows.sheets(file)).containsExactly("notes", "counts");
        assertThat(read(file, "counts")).containsExactly(List.of("2021-05-04 06:30:00", "06:00:00", "1200", "87.5"));
    }

    @Test
    void textThatIsNoTableIsRefused() {
        assertThatThrownBy(() -> read(file("a,b\n\"1,2\n"), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2 has an unmatched quote");
        assertThatThrownBy(() -> read(file("1,".repeat(60_000)), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has a line of over");
    }

    @Test
    void aFileOfAnotherKindIsNamed() {
        assertThatThrownBy(() -> Rows.sheets(folder.resolve("absent"))).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> Rows.sheets(folder)).hasMessageContaining("is not a file");
        assertThatThrownBy(() -> Rows.sheets(file(HexFormat.of().parseHex("d0cf11e0"))))
                .hasMessageContaining("old or encrypted Excel workbook");
    }
}
