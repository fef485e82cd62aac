package org.ecovsl.report;

import java.util.List;

/**
 * A report, in the order in which it is read. All of its strings are plain text.
 *
 * @param title its heading
 * @param lead the answer, in a sentence or two
 * @param headlines the figures behind the answer
 * @param warnings what a reader must know before trusting it
 * @param sections the evidence
 * @param scenarioYaml the resolved scenario; empty for none
 * @param version of ecovsl
 */
public record Page(
        String title,
        String lead,
        List<Headline> headlines,
        List<String> warnings,
        List<Section> sections,
        String scenarioYaml,
        String version) {
    /** Copies the lists. */
    public Page {
        headlines = List.copyOf(headlines);
        warnings = List.copyOf(warnings);
        sections = List.copyOf(sections);
    }
}
