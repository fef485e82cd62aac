package org.ecovsl.study;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.experiments.Version;
import org.ecovsl.results.internal.Json;
import org.ecovsl.scenario.internal.Text;

/**
 * What a study is, as {@code study.json} keeps it. With the finished runs it gives every result, so that a folder can be
 * read without the scenario's files or plug-ins.
 *
 * @param version the release that made the runs
 * @param yaml the scenario that the variants share
 * @param runs in each variant
 */
record Manifest(
        String version,
        String name,
        String yaml,
        Variants variants,
        int runs,
        Shard shard,
        List<Design> designs,
        List<String> notes) {
    static final String FILE = "study.json";

    String toJson() {
        Map<String, Object> json =
                Text.object("format", Version.FORMAT, "version", version, "name", name, "runs", runs);
        if (reference() != RegretReference.NOISE_FREE) {
            json.put(RegretReference.KEY, reference().label());
        }
        json.putAll(
                Text.object("shard", shard.toString(), "varied", variants.factors(), "notes", notes, "scenario", yaml));
        json.put("cells", designs.stream().map(Manifest::toJson).toList());
        return Json.indented(json);
    }

    static Map<String, Object> toJson(Design design) {
        return Text.object(
                "noise",
                StudyJson.noise(design.noise(), design.studySeed()),
                "cell_seed",
                design.noise().seed(),
                "keys",
                design.keys());
    }

    /**
     * Reads a folder's manifest.
     *
     * @throws InputException if there is none, or it is damaged or of a later format
     */
    static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        try {
            Json.Node json = Json.parse(Files.readString(file).replace("\uFEFF", ""));
            if (json.get("format").whole() != Version.FORMAT) {
                throw new InputException(file + ": has format "
                        + json.get("format").whole() + ", but this release reads only " + Version.FORMAT + ".");
            }
            return parse(json);
        } catch (NoSuchFileException e) {
            throw new InputException(folder + ": is not the folder of a study or shard: it has no " + FILE + ".");
        } catch (CharacterCodingException e) {
            throw new InputException(file + ": cannot be read: it is not UTF-8, as ecovsl wrote it.");
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage() + ".");
        }
    }

    private static Manifest parse(Json.Node json) {
        String yaml = json.get("scenario").text();
        Variants variants = Variants.of(Scenario.parse(yaml));
        for (Map.Entry<String, List<Object>> factor :
                json.get("varied").map(values -> values.list(Json.Node::value)).entrySet()) {
            variants = variants.vary(factor.getKey(), factor.getValue());
        }
        List<Variant> grid = variants.combinations();
        List<Json.Node> stored = json.get("cells").list(variant -> variant);
        int runs = json.get("runs").count();
        if (stored.size() != grid.size() || runs < 1 || runs > Study.MAX_RUNS / grid.size()) {
            throw new IllegalArgumentException("its cells and runs do not fit its grid");
        }
        List<Design> designs = IntStream.range(0, grid.size())
                .mapToObj(i -> {
                    Json.Node variant = stored.get(i);
                    return new Design(
                            grid.get(i),
                            variant.get("keys").map(Json.Node::text),
                            variant.get("noise").get("seed").whole(),
                            noise(variant),
                            reference(json));
                })
                .toList();
        return new Manifest(
                json.get("version").text(),
                json.get("name").text(),
                yaml,
                variants,
                runs,
                Shard.parse(json.get("shard").text()),
                designs,
                json.get("notes").list(Json.Node::text));
    }

    static Noise noise(Json.Node variant) {
        Json.Node noise = variant.get("noise");
        return new Noise(
                noise.get("relative_sd").number(),
                noise.get("correlation").number(),
                variant.get("cell_seed").whole());
    }

    static RegretReference reference(Json.Node json) {
        return json.find(RegretReference.KEY)
                .map(label -> RegretReference.find(label.text())
                        .orElseThrow(() -> new IllegalArgumentException("its " + RegretReference.KEY + " is unknown")))
                .orElse(RegretReference.NOISE_FREE);
    }

    RegretReference reference() {
        return designs.get(0).reference();
    }

    Manifest whole() {
        return new Manifest(version, name, yaml, variants, runs, Shard.WHOLE, designs, notes);
    }

    /** The first thing that would make another study's runs differ. A later release may have more keys. */
    Optional<String> difference(Manifest other) {
        if (!grid().equals(other.grid())) {
            return Optional.of("--vary is " + grid() + " in one and " + other.grid() + " in the other");
        }
        for (int variant = 0; variant < designs.size(); variant++) {
            Map<String, String> own = designs.get(variant).keys();
            Map<String, String> theirs = other.designs.get(variant).keys();
            Set<String> keys = version.equals(other.version)
                    ? Sets.union(own.keySet(), theirs.keySet())
                    : (own.size() < theirs.size() ? own : theirs).keySet();
            for (String key : keys) {
                String value = own.getOrDefault(key, "not set");
                String theirValue = theirs.getOrDefault(key, "not set");
                if (!value.equals(theirValue)) {
                    return Optional.of(
                            Text.printable(key + " is " + value + " in one and " + theirValue + " in the other"));
                }
            }
        }
        return reference() == other.reference()
                ? Optional.empty()
                : Optional.of("--regret is " + reference().label() + " in one and "
                        + other.reference().label() + " in the other");
    }

    private String grid() {
        return variants.factors().entrySet().stream()
                .map(factor -> factor.getKey() + "=" + Variant.show(factor.getValue()))
                .toList()
                .toString();
    }
}
