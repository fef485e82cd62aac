package org.ecovsl.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.experiments.Catalogue;
import org.ecovsl.experiments.Experiment;
import org.ecovsl.experiments.Scenario;
import org.ecovsl.results.internal.Json;
import org.ecovsl.scenario.internal.Text;
import org.ecovsl.study.internal.Cluster;

/** Makes batches of a study's runs on a machine of a {@link Cluster}. Its static method is the other end. */
final class RemoteWorker implements Function<String, List<String>> {
    /** Batches are small enough that a lost machine costs little, and few enough for a scheduler. */
    private static final int LEAST_BATCHES = 2000;

    /** What starts the line of a run that has failed. A cluster would try it again in vain if it threw. */
    private static final String FAILURE = "!";

    private final List<Json.Node> variants;
    private final Catalogue catalogue;
    private final Fingerprints fingerprints = new Fingerprints();
    private final Map<Integer, Subject> subjects = new HashMap<>();

    RemoteWorker(String setup, List<Path> plugins) {
        variants = Json.parse(setup).list(variant -> variant);
        catalogue = Catalogue.installedWith(plugins);
    }

    /** Has a cluster make the runs that some tallies lack. */
    static void run(
            String url, Tallies tallies, List<Subject> subjects, List<Path> plugins, Consumer<Finished> results) {
        String setup = setup(tallies.manifest.designs(), subjects);
        List<String> batches = new ArrayList<>();
        tallies.batches((int) Math.max(1, tallies.missing() / LEAST_BATCHES))
                .forEachRemaining(batch ->
                        batches.add(Json.line(Text.object("cell", batch.variant(), "indices", batch.indices()))));
        if (!batches.isEmpty()) {
            Cluster.Job job = new Cluster.Job(tallies.manifest.name(), RemoteWorker.class.getName(), setup, plugins);
            Cluster.installed().run(url, job, batches, lines -> lines.forEach(line -> results.accept(parse(line))));
        }
    }

    /** What a worker is made from. */
    static String setup(List<Design> designs, List<Subject> subjects) {
        return Json.line(IntStream.range(0, designs.size())
                .mapToObj(i -> {
                    Map<String, Object> variant = Manifest.toJson(designs.get(i));
                    variant.putAll(Text.object(
                            "scenario",
                            subjects.get(i).noisy().resolvedYaml(),
                            RegretReference.KEY,
                            designs.get(i).reference().label(),
                            "about",
                            designs.get(i).variant().about("")));
                    return variant;
                })
                .toList());
    }

    private static Finished parse(String line) {
        if (!line.startsWith(FAILURE)) {
            return Finished.parse(line);
        }
        Json.Node failure = Json.parse(line.substring(FAILURE.length()));
        throw failure.find("problems")
                .<RuntimeException>map(problems -> new InputException(problems.list(Json.Node::text)))
                .orElseGet(
                        () -> new IllegalStateException(failure.get("message").text()));
    }

    @Override
    public List<String> apply(String text) {
        Json.Node batch = Json.parse(text);
        int variant = batch.get("cell").count();
        List<String> lines = new ArrayList<>();
        String doing = "on an executor";
        try (VariantRunner runner = new VariantRunner(
                variant,
                subject(variant),
                Manifest.noise(variants.get(variant)),
                Manifest.reference(variants.get(variant)))) {
            for (int index : batch.get("indices").list(Json.Node::count)) {
                doing = Finished.name(index);
                lines.add(runner.run(index).toJson());
            }
        } catch (RuntimeException e) {
            RuntimeException named =
                    VariantRunner.named(variants.get(variant).get("about").text() + doing, e);
            lines.add(FAILURE
                    + Json.line(
                            named instanceof InputException input
                                    ? Text.object("problems", input.problems())
                                    : Text.object("message", String.valueOf(named.getMessage()))));
        }
        return lines;
    }

    /** Data files are not shipped, so each must be the same here as where the study was started. */
    private synchronized Subject subject(int variant) {
        return subjects.computeIfAbsent(variant, key -> {
            Experiment experiment = Experiment.of(
                    Scenario.parse(variants.get(variant).get("scenario").text()), catalogue);
            Map<String, String> here = fingerprints.of(experiment.resolvedTree(), experiment, catalogue.jars());
            variants.get(variant).get("keys").map(Json.Node::text).forEach((name, value) -> {
                if (Fingerprints.isContent(value) && !value.equals(here.get(name))) {
                    throw new InputException(name + ": has other content than on the driver.");
                }
                if (name.equals(Fingerprints.SIMULATOR) && !value.equals(here.get(name))) {
                    throw new InputException(name + ": is " + here.get(name) + ", but " + value + " on the driver.");
                }
            });
            return Subject.of(experiment, catalogue);
        });
    }
}
