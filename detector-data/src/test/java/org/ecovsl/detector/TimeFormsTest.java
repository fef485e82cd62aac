package org.ecovsl.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ecovsl.detector.Reading.flows;
import static org.ecovsl.detector.Reading.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeFormsTest {
    @TempDir
    Path folder;

    private Counts read(String text, String options) {
        return new Reading(folder).of(text, options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time | 06:00~06:15~06:30 | | 1970-01-01T06:00
            time | 11:45 PM~12:00 AM~12:15 AM | | 1970-01-01T23:45
            time | 23:45~24:00~24:15 | | 1970-01-01T23:45
            time | 23:45:00~1:00:00:00~1:00:15:00 | | 1970-01-01T23:45
            time | 0600~0615~0630 | | 1970-01-01T06:00
            time | 0~900~1800 | | 1970-01-01T00:00
            Time (min) | 0~15~30 | | 1970-01-01T00:00
            t_h | 0.083~0.333~0.583 | | 1970-01-01T00:05
            time | 0~15~30 | time_format=minutes | 1970-01-01T00:00
            timestamp | 1489730400~1489731300~1489732200 | | 2017-03-17T06:00
            ts | 1489730400000~1489731300000~1489732200000 | | 2017-03-17T06:00
            time | 42811.25~42811.2604~42811.2708 | | 2017-03-17T06:00
            date,time | 42811,06:00~42811,06:15~42811,06:30 | | 2017-03-17T06:00
            date,time | D,0.25~D,0.260417~D,0.270833 | | 2017-03-17T06:00
            day,interval | D,43200~D,44100~D,45000 | | 2017-03-17T12:00
            date,period | D,0600_0615~D,0615_0630~D,0630_0645 | | 2017-03-17T06:00
            date,period | D,11:45-12:00PM~D,12:00-12:15 PM~D,12:15-12:30 PM | | 2017-03-17T11:45
            date,time | D,23:45~2017-03-18,24:00~2017-03-18,24:15 | | 2017-03-17T23:45
            date,time | D,23:45~D,24:00~D,24:15 | | 2017-03-17T23:45
            year,month,day,hour,minute | 2017,3,17,6,0~2017,3,17,6,15~2017,3,17,6,30 | | 2017-03-17T06:00
            when | 17MAR2017:0600~17MAR2017:0615~17MAR2017:0630 | time_format=ddMMMyyyy:HHmm | 2017-03-17T06:00
            a,b | 2017#76,6h0~2017#76,6h15~2017#76,6h30 | time_column=a+b;time_format=%Y#%j %Hh%M | 2017-03-17T06:00
            """)
    void everyFormGivesThreeQuartersOfAnHour(String header, String times, String options, String start) {
        String text = table(header + ",count", 3, i -> times.split("~")[i] + "," + 100 * (i + 1));
        for (String variant :
                List.of(text, text.replace(',', ';').toUpperCase(Locale.ROOT).replace("6H", "6h"))) {
            Counts counts = read(variant, options);
            assertThat(flows(counts)).containsExactly(400, 800, 1200);
            assertThat(counts.start(0)).isEqualTo(start);
            assertThat(counts.hasDates()).isEqualTo(start.startsWith("2017"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,count~0,10~5,20~10,30 | | time_format: is missing
            time,count~0,10~60,20~120,30 | | time_format: is missing
            time,count~06:00,10~06:15,20 | time_format=dd.MM.yyyy HH | time_format: does not fit
            time,count~06:00,10~06:15,20 | time_format=yyyy-mm-dd | or a pattern such as
            time,count~06:00,many~06:15,20~06:30,30 | | line 2 has 'many'
            travel time (s),count~300,10~600,20 | | time_column: no column
            time,count~6:00,1~6:15,2~6:30,3~6:45,4~7:00,5~6:00,6~6:15,7~6:30,8~6:45,9~7:00,1 | | other days or other lanes
            """)
    void asksWhereTimesCouldBeReadInTwoWays(String text, String options, String message) {
        assertThatThrownBy(() -> read(text, options)).hasMessageContaining(message);
    }

    @Test
    void aChosenColumnOfWholeHoursMayHaveAnyName() {
        assertThat(read("date,HE,count~D,7,10~D,8,20", "time_column=HE;stamp=end")
                        .start(0))
                .isEqualTo("2017-03-17T06:00");
    }

    @Test
    void eachLaneHasItsOwnMidnight() {
        String text = table("lane,time,count", 8, i -> i / 4 + "," + (22 + i % 4) % 24 + ":00," + (i + 1));
        assertThat(flows(read(text, ""))).containsExactly(6, 8, 10, 12);
    }

    @Test
    void aClockThatStartsAgainIsANewDayUnlessALabelChanges() {
        IntFunction<String> row = i -> (i < 24 ? "A," : "B,") + i % 24 + ":00," + (100 + i * i);
        assertThat(read(table("day,time,count", 48, row), "").size()).isEqualTo(48);
        assertThatThrownBy(() -> read(table("road,time,count", 48, row), ""))
                .hasMessageContaining("'road' changes from A to B");
    }

    @Test
    void rowsMayRunBackwardsAndAWindowMayBeClockTimes() {
        assertThat(flows(read("time,count~01:00,4~00:00,3~23:00,2~22:00,1", "")))
                .containsExactly(1, 2, 3, 4);
        assertThat(flows(read("time,count~06:00,1~07:00,2~08:00,3~09:00,4", "from=07:00;to=09:00")))
                .containsExactly(2, 3);
    }
}
