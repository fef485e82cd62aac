package org.ecovsl.experiments;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.Message;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Internal;
import org.ecovsl.api.Part;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.scenario.internal.Findings;
import org.ecovsl.scenario.internal.InstalledParts;
import org.ecovsl.scenario.internal.Slot;

/** The installed parts. One catalogue serves any number of scenarios, on any thread. */
public final class Catalogue {
    private final Injector injector;
    private final List<Part<?>> parts;
    private final List<Module> overrides;
    private final List<Path> jars;

    private Catalogue(Catalogue base, List<Module> overrides) {
        injector = base.injector;
        parts = base.parts;
        this.overrides = overrides;
        jars = base.jars;
    }

    Catalogue(List<Module> plugins, List<Path> jars) {
        this.jars = jars;
        overrides = List.of();
        List<Module> modules = new ArrayList<>(plugins);
        modules.add(binder -> Multibinder.newSetBinder(binder, new TypeLiteral<Part<?>>() {}));
        try {
            injector = Guice.createInjector(modules);
            parts = injector.getInstance(new Key<Set<Part<?>>>() {}).stream()
                    .sorted(Comparator.comparing(Part::name))
                    .toList();
        } catch (CreationException | ProvisionException e) {
            throw new InputException("--plugins: the plug-ins do not fit together: " + Assembly.describe(e));
        }
        Findings findings = new Findings();
        for (Part<?> part : parts) {
            try {
                InjectionPoint.forConstructorOf(part.implementation());
            } catch (ConfigurationException e) {
                findings.problem("--plugins: " + part.implementation().getName()
                        + " needs one constructor with @Inject, or a public one without arguments.");
            }
        }
        for (Slot slot : Slot.values()) {
            Map<String, Part<?>> byName = new HashMap<>();
            for (Part<?> part : parts(slot)) {
                Part<?> earlier = byName.put(part.name(), part);
                if (earlier != null) {
                    findings.problem("--plugins: the name '" + part.name() + "' is taken by both "
                            + earlier.implementation().getName() + " and "
                            + part.implementation().getName() + ". Rename or remove one.");
                }
            }
        }
        findings.throwIfAnyProblem();
    }

    /** The parts on the class path. */
    public static Catalogue installed() {
        return installedWith(List.of());
    }

    /**
     * The parts on the class path and in some jars, each given by itself or by its folder.
     *
     * @throws InputException if a jar is broken, or two parts have one name
     */
    public static Catalogue installedWith(List<Path> folders) {
        ClassLoader own = Catalogue.class.getClassLoader();
        List<Path> files =
                folders.stream().flatMap(folder -> jarsIn(folder).stream()).toList();
        URL[] jars = files.stream().map(Catalogue::checkedUrl).toArray(URL[]::new);
        try {
            // The loader stays open, since parts load their classes as they run.
            return new Catalogue(
                    ServiceLoader.load(Plugin.class, jars.length == 0 ? own : new URLClassLoader(jars, own)).stream()
                            .map(provider -> configured(provider.get()))
                            .toList(),
                    files);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("--plugins: a plug-in in " + folders + " cannot be loaded: " + e.getMessage()
                    + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                    + ". Is a jar missing, or built for another release?");
        }
    }

    /** Runs a plug-in's own code first, so that a failure can be laid at its door. */
    private static Module configured(Plugin plugin) {
        List<Element> elements = Elements.getElements(plugin);
        for (Element element : elements) {
            if (element instanceof Message failure) {
                throw new InputException("--plugins: " + plugin.getClass().getName() + " failed: "
                        + (failure.getCause() == null ? failure.getMessage() : failure.getCause()));
            }
        }
        return Elements.getModule(elements);
    }

    private static List<Path> jarsIn(Path folder) {
        try (Stream<Path> files =
                isJar(folder) && Files.isRegularFile(folder) ? Stream.of(folder) : Files.list(folder)) {
            return files.filter(Catalogue::isJar).sorted().toList();
        } catch (IOException e) {
            throw new InputException("--plugins: is " + folder + ", but must be a readable folder of jars.");
        }
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /** A class loader would skip a broken jar in silence. */
    private static URL checkedUrl(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("--plugins: " + jar + " is not a readable jar: " + e.getMessage() + ".");
        }
    }

    /**
     * A copy whose scenarios are assembled with some bindings replaced. A module may bind whatever a part may ask for,
     * and {@code Controller}, {@code Plant} and {@code Estimator}. Whatever has state must not be shared between the
     * threads of a study: bind it to a class or a provider, and not to an instance.
     */
    public Catalogue withOverrides(Module... modules) {
        return new Catalogue(
                this, Stream.concat(overrides.stream(), Stream.of(modules)).toList());
    }

    /** The modules of {@link #withOverrides}. */
    @Internal
    public List<Module> overrides() {
        return overrides;
    }

    /** The jars of {@link #installedWith}. */
    @Internal
    public List<Path> jars() {
        return jars;
    }

    /** All parts, by name. */
    public List<Part<?>> parts() {
        return parts;
    }

    List<Part<?>> parts(Slot slot) {
        return new InstalledParts(parts).in(slot);
    }

    Injector injector() {
        return injector;
    }

    /** The installed traffic models. */
    @Internal
    public List<Part<?>> trafficModels() {
        return parts(Slot.MODEL);
    }

    /**
     * Makes one of {@link #trafficModels()} for a corridor, without a scenario. Its road is the first cell's.
     *
     * @throws InputException if the model refuses the corridor or the settings
     */
    @Internal
    public TrafficModel make(Part<?> model, Corridor corridor, Settings settings) {
        Injector own = injector().createChildInjector(binder -> {
            binder.bind(Corridor.class).toInstance(corridor);
            binder.bind(Road.class).toInstance(corridor.cells().get(0).road());
            binder.bind(Settings.class).toInstance(settings);
            binder.bind(TrafficModel.class).toConstructor(Assembly.<TrafficModel>constructor(model));
        });
        return Assembly.unwrapped(own.getProvider(TrafficModel.class));
    }
}
