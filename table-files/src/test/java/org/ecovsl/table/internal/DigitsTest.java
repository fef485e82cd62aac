package org.ecovsl.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({"1200, 1200", "-3, -3", "0.1, 0.1", "2e23, 2.0E23"})
    void aNumberHasItsShortestExactText(double value, String text) {
        assertThat(Digits.exact(value)).isEqualTo(text);
    }
}
