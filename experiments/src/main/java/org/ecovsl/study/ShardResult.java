package org.ecovsl.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.ecovsl.results.internal.Figures;
import org.ecovsl.results.internal.Json;

/** The runs of one shard. {@link StudyResult#merge} joins the folders of all. */
public final class ShardResult {
    private final Tallies tallies;

    ShardResult(Tallies tallies) {
        this.tallies = tallies;
    }

    /** Which shard it is. */
    public Shard shard() {
        return tallies.manifest.shard();
    }

    /** Its noisy runs, in all cells together. */
    public long runs() {
        return tallies.total();
    }

    /** The text of {@code summary.json}. */
    public String toJson() {
        Manifest manifest = tallies.manifest;
        return Json.indented(Figures.summary(
                "name", manifest.name(), "runs", manifest.runs(), "shard", shard().toString(), "shard_runs", runs()));
    }

    /** Writes the summary, the scenario and {@code runs.csv}, as {@link StudyResult#writeTo} does. */
    public void writeTo(Path folder) throws IOException {
        StudyResult.resultFolder(folder, tallies.manifest.variants().scenario())
                .write(StudyResult.texts(tallies, toJson()), Map.of());
    }
}
