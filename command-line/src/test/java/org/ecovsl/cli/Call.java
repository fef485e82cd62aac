package org.ecovsl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One use of the command line. */
record Call(int status, String out, String err) {
    static final Path SCENARIOS = Path.of(System.getProperty("ecovsl.root"), "scenarios");
    static final Path PAPER = SCENARIOS.resolve("paper.yaml");

    static Call of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        assertThat(err.toString()).doesNotContain("\tat ");
        return new Call(status, out.toString(), err.toString());
    }

    Call succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    void refused(String... messages) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(messages);
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(succeeded().out);
    }
}
