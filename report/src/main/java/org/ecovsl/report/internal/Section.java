package org.ecovsl.report.internal;

import java.util.List;

/**
 * Charts and tables under one heading.
 *
 * @param title the heading
 * @param text how to read them; may be empty
 * @param exhibits in order
 */
public record Section(String title, String text, List<Exhibit> exhibits) {
    /** Copies the list. */
    public Section {
        exhibits = List.copyOf(exhibits);
    }
}
