package org.ecovsl.detector;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A kind of file that needs more than its header to be read. It becomes a plain table, with a row for each time. A new
 * one is a class that is added to {@link #KNOWN}.
 */
interface Layout {
    List<Layout> KNOWN = List.of(
            new SumoLoops(),
            new SumoPassages(),
            new DfrouterFlows(),
            new PemsStations(),
            new TimesAsColumns(),
            new DaysAsColumns(),
            new PemsRaw());

    /**
     * The plain table, if the file is of this kind.
     *
     * @param sample the table, as far as it can be understood as a plain one
     */
    Optional<Table> open(Table table, Sample sample) throws IOException;

    /** The table in the first known layout that fits, and else as it is. */
    static Table plain(Table table) throws IOException {
        Sample sample = new Sample(table);
        for (Layout layout : KNOWN) {
            Optional<Table> opened = layout.open(table, sample);
            if (opened.isPresent()) {
                return opened.get();
            }
        }
        return table;
    }
}
