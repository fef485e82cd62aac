package org.ecovsl.scenario.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class YamlTest {

    @Property(seed = "1", tries = 300)
    void textAndNumbersReadBackAsWritten(@ForAll String text, @ForAll double number) {
        List<?> read = (List<?>)
                YamlReader.read(Text.yaml(List.of(text, number, "true", "12", "null")), "test", new ArrayList<>());
        assertThat(read.get(0)).isEqualTo(text);
        assertThat(((Number) read.get(1)).doubleValue()).isEqualTo(number);
        assertThat(read.subList(2, 5)).isEqualTo(List.of("true", "12", "null"));
    }
}
