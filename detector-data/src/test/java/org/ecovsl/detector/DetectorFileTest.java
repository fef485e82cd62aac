package org.ecovsl.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ecovsl.detector.Reading.flows;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorFileTest {
    private static final String CLEAN = "time,flow\n2017-03-17 06:00,100\n2017-03-17 06:15,200\n2017-03-17 06:30,300\n";

    @TempDir
    Path folder;

    static Settings options(String text) {
        Map<String, Object> values = new HashMap<>();
        for (String pair : text == null || text.isEmpty() ? new String[0] : text.split(";")) {
            String[] sides = pair.split("=");
            values.put(
                    sides[0],
                    sides[0].equals("where")
                            ? Map.of(sides[1].split(":")[0], List.of(sides[1].split(":")[1].split(",")))
                            : sides[0].matches(".*_min|missing") ? (Object) Double.valueOf(sides[1]) : sides[1]);
        }
        return new Settings(values);
    }

    private Counts read(String text, String options) {
        return new Reading(folder).of(text, options);
    }

    private static void assertIsClean(Counts counts) {
        assertThat(counts.start(0)).isEqualTo("2017-03-17T06:00");
        assertThat(DoubleStream.of(0, 0.24, 0.25, 0.74, 0.75).map(counts.profile()::flowVph))
                .containsExactly(400.0, 400.0, 800.0, 1200.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void encodingsWithAndWithoutAMarkAndGzip(String name) throws IOException {
        for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            Path file = folder.resolve("counts");
            try (OutputStream out =
                    mark.isEmpty() ? Files.newOutputStream(file) : new GZIPOutputStream(Files.newOutputStream(file))) {
                out.write((mark + CLEAN.replace("flow", "Zählung")).getBytes(Charset.forName(name)));
            }
            assertIsClean(DetectorFile.read(file, options("time_column=time;flow_column=zählung")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Site 4~Exported;2020-01-01;12~~ Time ; FLOW ~D 06:30:00;300,0~;~D 06:00:00;100~D 06:15:00;200~Total;600 |
            speed\tflow (veh/h)\tstart~90\t400\t2017/3/17 6:00 AM~80\t800\t2017/3/17 6:15 AM~70\t1,200\t2017/3/17 6:30 AM |
            Datum;Zeit;Kfz/h~17.03.2017;06:00;400~17.03.2017;06:15;800~17.03.2017;06:30;1.200 |
            date,time,volume~03/17/17,06:00-06:15,100~03/17/17,06:15-06:30,200~03/17/17,06:30-06:45,300 |
            date,hour,minute,count~20170317,6,0,100~20170317,6,15,200~20170317,6,30,300 |
            when,n~17-Mar-2017 06:00,100~17-Mar-2017 06:15,200~17-Mar-2017 06:30,300 |
            period end,count~D 06:15,100~D 06:30,200~D 06:45,300 |
            time,count~D 06:15,100~D 06:30,200~D 06:45,300 | stamp=end
            Date,Time Period Ending,count~D,06:14:00,100~D,06:29:00,200~D,06:44:00,300 |
            D 06:00,100~D 06:15,200~D 06:30,300 |
            time,flow~,veh/h~D 06:00,400~D 06:15,800~D 06:30,1200 |
            time,500011,500012~D 06:00,1,100~D 06:15,2,200~D 06:30,3,300 | flow_column=500012
            time,station,flow~D 06:00,012,100~D 06:00,13,7~D 06:15,012,200~D 06:15,13,7~D 06:30,012,300 | where=Station:12
            time,lane,flow~D 06:00,1,50~D 06:00,2,50~D 06:00,2,50~D 06:15,1,150~D 06:15,2,50~D 06:30,1,1~D 06:30,2,299 |
            time,lane,flow~D 06:00,1,100~D 06:00,all,100~D 06:15,1,200~D 06:15,all,200~D 06:30,1,300~D 06:30,all,300 |
            time,flow~D 06:00,50~D 06:00,50~D 06:15,150~D 06:15,50~D 06:30,1~D 06:30,299 |
            time,flow~D 06:00,100~D 06:00,100~D 06:15,200~D 06:15,200~D 06:30,300~D 06:30,300 |
            time,flow~D 06:00,100~D 06:15,200~time,flow~D 06:15,200~D 06:30,300 |
            time,Lane 1 Flow,Lane 2 Flow~D 06:00,40,60~D 06:15,90,110~D 06:30,150,150 |
            time,flow~D 06:00,100~D 06:15,-1~D 06:30,300 |
            time,flow~D 06:00,100~D 06:15,~D 06:30,300 |
            time,flow~D 06:00,100~D 06:15,N/A~D 06:30,300 |
            time,flow~D 06:00,100~D 06:15,99999~D 06:30,300 |
            time,flow~D 06:00,100~D 06:15,777~D 06:30,300 | missing=777
            time,flow~D 05:45,9~D 06:00,100~D 06:30,300~D 06:45,9 | from=2017-03-17 06:00;to=2017-03-17 06:45
            """)
    void everyFormGivesTheCleanResult(String text, String options) throws IOException {
        assertIsClean(read(text, options));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,flow~07/03/2017 00:00,1~07/03/2017 01:00,1 | date_order: is missing
            time;flow~D 06:00;1,200~D 06:15;1,300 | decimal: is missing
            date,hour,flow~D,7,100~D,8,200 | stamp: is missing
            time,flow~D 06:00,1800~D 06:05,1901~D 06:10,1850 | flow_unit: is missing
            time,north,south~D 06:00,1,2~D 06:15,3,4 | flow_column: is missing
            time,station,flow~D 06:00,1,100~D 06:00,2,7 | where: is needed
            time,code,flow~D 06:00,A,100~D 06:00,B,7~D 06:15,A,90~D 06:15,B,8 | rows of one time differ in 'code'
            time,flow~D 06:00,1~D 06:15,2~D 06:15,3~D 06:30,4 | line 4 repeats the time of line 3
            time,flow~D 06:00,1~D 06:15,2~D 09:00,3~D 09:15,4 | a gap of 150 min
            time,flow~D 06:00,1~D 06:15,2,5~D 06:30,3 | line 3 has 3 cells
            time,flow~D 06:00,1~D 06:15,many~D 06:30,3 | line 3 has 'many' under 'flow'
            time,flow~D 06:00,1~D 06:15,"2~D 06:30,3 | unmatched quote
            time,flow~D early,1~D 06:15,2~D 06:30,3 | line 2 has '2017-03-17 early'
            time,flow~D 06:00,1~2017-02-30 06:15,2~D 06:30,3 | line 3 has a date that does not exist
            time,flow~D 06:00,1~D 06:15,55555~D 06:30,3 | missing: may be needed
            time,Veh/5 Minutes~D 06:00,1~D 06:15,2 | does not fit rows that are 900 s apart
            just,words | has no row with a time and a number
            """)
    void refusesWhatItCouldMisread(String text, String message) {
        assertThatThrownBy(() -> read(text, "").profile())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "from=2017-03-17,from: is 2017-03-17T00:00",
        "to=2017-03-18,to: is 2017-03-18T00:00",
        "from=2018-01-01,rows run from 2017-03-17T06:00",
        "to=03/07/2017,such as 2017-03-07",
        "flow_column=flwo,Did you mean 'flow'?",
        "where=flow:5,where: matches no row"
    })
    void refusesOptionsThatTheFileCannotMeet(String options, String message) {
        assertThatThrownBy(() -> read(CLEAN, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOrderOfDayAndMonthFollowsFromConsecutiveDays() throws IOException {
        assertThat(read("time,flow~07/03/2017 23:00,1~08/03/2017 00:00,2", "").start(0))
                .isEqualTo("2017-03-07T23:00");
        assertThat(read("time,flow~03/07/2017 23:00,1~03/08/2017 00:00,2", "").start(0))
                .isEqualTo("2017-03-07T23:00");
        assertThat(read("time,flow~03/07/2017 22:00,1~03/07/2017 23:00,2", "date_order=day-first")
                        .start(0))
                .isEqualTo("2017-07-03T22:00");
    }

    @Test
    void clocksChangeOnlyOnTheirDays() throws IOException {
        String spring = "time,flow~X 00:00,10~X 01:00,20~X 03:00,40~X 04:00,50";
        assertThat(flows(read(spring.replace("X", "2023-03-26"), ""))).containsExactly(10, 20, 40, 50);
        Counts ordinary = read(spring.replace("X", "2023-03-25"), "");
        assertThat(flows(ordinary)).containsExactly(10, 20, 30, 40, 50);
        assertThat(ordinary.notes()).anyMatch(note -> note.contains("1 missing interval(s) were filled"));
        String autumn = "time,flow~X 01:00,1~X 01:30,2~X 02:00,3~X 02:30,4~X 02:00,5~X 02:30,6~X 03:00,7";
        assertThat(flows(read(autumn.replace("X", "2023-10-29"), ""))).containsExactly(2, 4, 6, 8, 10, 12, 14);
    }

    @Test
    void speedsAreHarmonicMeansInKmh() throws IOException {
        Counts counts =
                read("time,lane,flow,speed (mph)~D 06:00,1,100,30~D 06:00,2,100,60~D 06:15,1,0,-1~D 06:15,2,50,50", "");
        assertThat(counts.speedKmh(0)).isCloseTo(40 * 1.609344, within(1e-4));
        assertThat(counts.speedKmh(1)).isCloseTo(50 * 1.609344, within(1e-4));
    }

    @Test
    void aWorkbookWithDatesTimesAndASheetOfNotes() throws IOException {
        Path file = folder.resolve("counts.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Synthetic");
            Worksheet sheet = workbook.newWorksheet("Data");
            for (int i = 0; i < 3; i++) {
                sheet.value(2, i, List.of("Date", "Time", "Flow").get(i));
                sheet.value(3 + i, 0, LocalDate.of(2017, 3, 17));
                sheet.style(3 + i, 0).format("dd/mm/yyyy").set();
                sheet.value(3 + i, 1, (6 + i / 4.0) / 24);
                sheet.style(3 + i, 1).format("hh:mm").set();
                sheet.value(3 + i, 2, 100 * (i + 1));
            }
        }
        assertIsClean(DetectorFile.read(file, Settings.DEFAULTS));
    }

    @Test
    void refusesAnEndlessLineAndAWorkbookThatExpandsTooFar() throws IOException {
        assertThatThrownBy(() -> read(CLEAN + "x,".repeat(1 << 19), "")).hasMessageContaining("over 100000 characters");
        Path file = folder.resolve("large.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(" ".repeat(51 << 20).getBytes(StandardCharsets.US_ASCII));
        }
        assertThatThrownBy(() -> DetectorFile.read(file, Settings.DEFAULTS))
                .hasMessageStartingWith("file:")
                .hasMessageContaining("50 MB");
    }

    @Test
    void theMeanOfDaysStartsAtAnyTimeOfDay() throws IOException {
        Counts counts = read(
                "time,flow~"
                        + IntStream.range(0, 72)
                                .mapToObj(hour ->
                                        LocalDateTime.of(2017, 3, 17, 0, 0).plusHours(hour) + "," + hour)
                                .collect(Collectors.joining("~")),
                "");
        DemandProfile mean =
                counts.meanOf(List.of(LocalDate.of(2017, 3, 17), LocalDate.of(2017, 3, 18)), LocalTime.of(23, 0), 2);
        assertThat(DoubleStream.of(0.5, 1.5, 2.5).map(mean::flowVph)).containsExactly(35.0, 12.0, 0.0);
    }
}
