package org.ecovsl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
    private static final Variants NONE = Variants.of(StudyTest.SHORT);

    @Test
    void theLastKeyChangesFastest() {
        assertThat(NONE.vary("model=lwr, ba-lwr")
                        .vary("model.max_acceleration_mps2=1,2.5")
                        .combinations())
                .extracting(Variant::label)
                .containsExactly(
                        "model=lwr, model.max_acceleration_mps2=1", "model=lwr, model.max_acceleration_mps2=2.5",
                        "model=ba-lwr, model.max_acceleration_mps2=1", "model=ba-lwr, model.max_acceleration_mps2=2.5");
    }

    @Test
    void commasInBracketsAndQuotesDoNotSplit() {
        assertThat(NONE.vary("k=[[0,90],[2,105]],{CO: 1, HC: 2},'a,b',\"c=d\",2017-03-07 06:30,null")
                        .factors()
                        .get("k"))
                .extracting(Variant::show)
                .containsExactly("[[0, 90], [2, 105]]", "{CO: 1, HC: 2}", "a,b", "c=d", "2017-03-07 06:30", "null");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name | must be KEY=A,B",
                "name= | has no values",
                "a..b=1,2 | names joined by dots",
                "name=a,,b | column 8: is not valid YAML",
                "name=[a,b | is not valid YAML",
                "name=a]: [b | --vary name",
                "road.length_km=1,1.0 | has the value 1 twice",
                "objective.pollutants={CO: 1, HC: 2},{HC: 2, CO: 1} | twice",
                "model.name=lwr | is varied twice",
                "model=lwr | overlaps model.name",
                "model={max_acceleration_mps2: 2} | overlaps model.name"
            })
    void aMalformedVariationIsRefused(String variation, String message) {
        Variants variants = NONE.vary("model.name=lwr,ba-lwr").vary(variation);
        assertThatThrownBy(variants::combinations)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theGridHasALimit() {
        List<Integer> ten = IntStream.range(0, 10).boxed().toList();
        Variants full = NONE.vary("a", ten).vary("b", ten).vary("c", ten);
        assertThat(full.combinations()).hasSize(Variants.MAX_COMBINATIONS);
        assertThatThrownBy(full.vary("d=1,2")::combinations).hasMessageContaining("makes 2000 combinations");
    }
}
