package org.ecovsl.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.ecovsl.table.internal.CellFormat.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            _-* #,##0\\ _D_M_-;\\-* #,##0\\ _D_M_-;_-* "-"\\ _D_M_-;_-@_- | NUMBER
            #,##0.00 [$USD];[Red]-#,##0.00 [$USD]      | NUMBER
            0 km/h                                     | NUMBER
            0.00E+00                                   | NUMBER
            General" days; hours"                      | NUMBER
            General*d_s\\y                             | NUMBER
            Standard                                   | NUMBER
            G/\u6A19\u6E96                             | NUMBER
            0;dd/mm/yy                                 | NUMBER
            [>=100]0;h:mm                              | NUMBER
            [<1]h:mm;yyyy-mm-dd                        | DATE
            dd/mm/yyyy;@                               | DATE
            mmm                                        | DATE
            [$-411]ggge"\u5E74"m"\u6708"d"\u65E5"      | DATE
            [DBNum1][$-804]yyyy\u5E74m\u6708           | DATE
            [$-404]e/m/d h:mm                          | DATE_AND_TIME
            yyyy\\-mm\\-dd"T"hh:mm:ss.000              | DATE_AND_TIME
            [$-409]h:mm\\ AM/PM;@                      | CLOCK
            [Red]hh"h"mm" de"                          | CLOCK
            [h]:mm                                     | ELAPSED
            """)
    void aCodeIsJudgedByItsSymbolsAlone(String code, Kind kind) {
        assertThat(CellFormat.of(code).kindOf(500)).isEqualTo(kind);
    }
}
