package org.ecovsl.report.internal;

import java.util.List;

/**
 * A whole report, in the order in which it is read.
 *
 * @param title what was run
 * @param lead the answer, in a sentence or two
 * @param headlines the main figures
 * @param warnings what a reader must know before trusting them
 * @param sections the evidence
 * @param scenarioYaml the resolved scenario; empty if there is none
 * @param version the release that made the results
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
