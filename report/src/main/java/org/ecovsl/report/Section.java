package org.ecovsl.report;

import java.util.List;

/**
 * A part of a page.
 *
 * @param title its heading
 * @param text how to read the exhibits; may be empty
 * @param exhibits shown in this order
 */
public record Section(String title, String text, List<Exhibit> exhibits) {
    /** Copies the list. */
    public Section {
        exhibits = List.copyOf(exhibits);
    }
}
