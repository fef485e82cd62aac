package org.ecovsl.experiments;

import com.google.inject.AbstractModule;
import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.PrivateBinder;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import com.google.inject.util.Providers;
import java.lang.reflect.Constructor;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Forecaster;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Part;
import org.ecovsl.api.Plant;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.Cap;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.CostTerm;
import org.ecovsl.api.problem.Penalties;
import org.ecovsl.control.ModelPlant;
import org.ecovsl.control.internal.NonCompliantModel;
import org.ecovsl.scenario.internal.CellGrid;
import org.ecovsl.scenario.internal.Choice;
import org.ecovsl.scenario.internal.Keys;
import org.ecovsl.scenario.internal.Resolution;
import org.ecovsl.scenario.internal.Slot;

/**
 * The parts of one scenario, in a child of the catalogue's injector. Models are shared; whatever has state is new on
 * each request. A value that has a problem is bound to a failure, so that only what needs it goes unchecked.
 */
final class Assembly {
    private final Injector injector;
    private final boolean hasDetectors;

    Assembly(Resolution scenario, Catalogue catalogue) {
        hasDetectors = scenario.sensing().hasDetectors();
        try {
            injector = catalogue
                    .injector()
                    .createChildInjector(Modules.override(new Wiring(scenario)).with(catalogue.overrides()));
        } catch (CreationException e) {
            throw new InputException("A chosen part cannot be made: " + describe(e));
        }
    }

    /** Gives a part or value, with the exception that its constructor threw in place of Guice's. */
    <T> T get(Class<T> type) {
        return unwrapped(injector.getProvider(type));
    }

    /** Whether the controller has only detectors to go by. */
    boolean needsEstimator() {
        try (Plant plant = get(Plant.class)) {
            return hasDetectors || !plant.measuresState();
        }
    }

    /** The corridor's cells, or equal parts of the road for a model that divides it in its own way. */
    CellGrid grid() {
        List<Corridor.Cell> cells = get(Corridor.class).cells();
        int sections = get(Layout.class).sections();
        return cells.size() == sections
                ? new CellGrid(
                        cells.stream().map(cell -> cell.road().lengthKm()).toList())
                : CellGrid.even(get(Road.class).lengthKm(), sections);
    }

    static <T> T unwrapped(Provider<T> provider) {
        try {
            return provider.get();
        } catch (ProvisionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(describe(e), e);
        }
    }

    /** The slot accepts only parts of its own kind. */
    @SuppressWarnings("unchecked")
    static <T> Constructor<T> constructor(Part<?> part) {
        return (Constructor<T>)
                InjectionPoint.forConstructorOf(part.implementation()).getMember();
    }

    /** The first line of each of Guice's messages. */
    static String describe(RuntimeException e) {
        Collection<Message> messages = e instanceof CreationException creation
                ? creation.getErrorMessages()
                : ((ProvisionException) e).getErrorMessages();
        return messages.stream()
                .map(message -> message.getMessage().lines().findFirst().orElse(""))
                .collect(Collectors.joining(" "));
    }

    private static final class Wiring extends AbstractModule {
        private final Resolution scenario;

        Wiring(Resolution scenario) {
            this.scenario = scenario;
        }

        @Override
        protected void configure() {
            bindValue(Road.class, scenario.traffic().road());
            bindValue(Corridor.class, scenario.traffic().corridor());
            bindValue(ControlSetup.class, scenario.control().setup());
            bindValue(DetectorSetup.class, scenario.sensing().detectors());
            bindObjective();
            bindValue(NominalDemand.class, scenario.control().foreknowledge().nominal());
            bind(CostFunction.class).in(Scopes.SINGLETON);
            Provider<TrafficModel> model = getProvider(TrafficModel.class);
            Provider<Layout> layout = () -> unwrapped(model).layout();
            bind(Layout.class).toProvider(layout);
            bindProblem(layout);
            bindSlot(Slot.MODEL, Key.get(TrafficModel.class));
            bindSlot(Slot.EMISSIONS, Key.get(EmissionModel.class));
            bindSlot(Slot.CONTROL, Key.get(Controller.class));
            bindSlot(Slot.SOLVER, Key.get(Solver.class));
            bindSlot(Slot.FORECAST, Key.get(Forecaster.class));
            bindSlot(Slot.ESTIMATOR, Key.get(Estimator.class));
            bindPlant(model);
        }

        private void bindObjective() {
            if (!scenario.goal().relative()
                    || scenario.goal().objective().isEmpty()
                    || scenario.traffic().demand().isEmpty()) {
                bindValue(Objective.class, scenario.goal().objective());
                return;
            }
            Provider<Plant> plants = getProvider(Plant.class);
            Provider<TrafficModel> model = getProvider(TrafficModel.class);
            Provider<EmissionModel> emissions = getProvider(EmissionModel.class);
            Provider<Road> road = getProvider(Road.class);
            Provider<ControlSetup> setup = getProvider(ControlSetup.class);
            Provider<Corridor> corridor = getProvider(Corridor.class);
            Provider<Objective> relative = () -> {
                try (Plant plant = unwrapped(plants)) {
                    return RelativeObjective.of(
                            scenario.goal().objective().orElseThrow(),
                            // A simulator is slow, and would give every seed its own objective.
                            plant.measuresState() ? plant : new ModelPlant(unwrapped(model)),
                            unwrapped(emissions),
                            unwrapped(road),
                            unwrapped(corridor),
                            unwrapped(setup),
                            scenario.traffic().demand().orElseThrow());
                }
            };
            bind(Objective.class).toProvider(relative).in(Scopes.SINGLETON);
        }

        private void bindProblem(Provider<Layout> layout) {
            Provider<TrafficModel> model = getProvider(TrafficModel.class);
            Provider<CostFunction> cost = getProvider(CostFunction.class);
            Provider<ControlSetup> setup = getProvider(ControlSetup.class);
            Provider<Corridor> corridor = getProvider(Corridor.class);
            Provider<Penalties> penalties = getProvider(Penalties.class);
            List<UnaryOperator<ControlProblem>> additions =
                    scenario.goal().additions().stream().map(this::bindAddition).toList();
            Provider<ControlProblem> problem = () -> {
                ControlProblem made = ControlProblem.of(unwrapped(layout), unwrapped(cost), unwrapped(setup))
                        .withCorridor(
                                unwrapped(corridor), scenario.traffic().demand().orElse(List.of()))
                        .withPenalties(unwrapped(penalties));
                for (UnaryOperator<ControlProblem> addition : additions) {
                    made = addition.apply(made);
                }
                return made.withRiseBoundOf(unwrapped(model));
            };
            bindValue(Penalties.class, scenario.control().penalties());
            bind(ControlProblem.class).toProvider(problem).in(Scopes.SINGLETON);
        }

        /** Binds a cost term or a cap, and gives what adds it to a problem. */
        private UnaryOperator<ControlProblem> bindAddition(Choice choice) {
            Slot slot = Slot.CAPS.accepts(choice.part()) ? Slot.CAPS : Slot.TERMS;
            Key<CostTerm> key = Key.get(CostTerm.class, Names.named(slot.pathOf(choice.part())));
            bindPart(slot, choice, key);
            Provider<CostTerm> term = getProvider(key);
            String name = choice.part().name();
            return problem -> slot == Slot.CAPS
                    ? problem.withCap(name, (Cap) unwrapped(term))
                    : problem.withTerm(name, unwrapped(term));
        }

        private void bindPlant(Provider<TrafficModel> model) {
            Choice choice = scenario.choice(Slot.PLANT).orElse(null);
            if (choice == null || choice.part().kind() == Plant.class) {
                bindSlot(Slot.PLANT, Key.get(Plant.class));
                return;
            }
            Key<TrafficModel> own = Key.get(TrafficModel.class, Names.named(Slot.PLANT.path));
            boolean isTheModel = choice.equals(scenario.choice(Slot.MODEL).orElse(null));
            if (!isTheModel) {
                bindSlot(Slot.PLANT, own);
            }
            Provider<TrafficModel> dynamics = isTheModel ? model : getProvider(own);
            Provider<Plant> plant = () -> new ModelPlant(unwrapped(dynamics));
            bind(Plant.class).toProvider(plant);
        }

        private <T> void bindValue(Class<T> type, Optional<T> value) {
            bind(type).toProvider(value.map(Providers::of).orElseGet(Wiring::failure));
        }

        /** What stands for a value whose problem has been reported already. */
        private static <T> Provider<T> failure() {
            return () -> {
                throw new InputException(List.of());
            };
        }

        private <T> void bindSlot(Slot slot, Key<T> key) {
            Choice choice = scenario.choice(slot).orElse(null);
            if (choice == null) {
                bind(key).toProvider(Wiring.<T>failure());
            } else {
                bindPart(slot, choice, key);
            }
        }

        private <T> void bindPart(Slot slot, Choice choice, Key<T> key) {
            Part<?> part = choice.part();
            PrivateBinder own = binder().newPrivateBinder();
            Key<T> bare = key.withAnnotation(Names.named("bare " + slot.pathOf(part)));
            own.bind(Settings.class).toInstance(choice.settings());
            own.bind(bare).toConstructor(Assembly.<T>constructor(part)).in(Scopes.NO_SCOPE);
            Provider<T> make = own.getProvider(bare);
            @SuppressWarnings("unchecked")
            Class<T> slotType = (Class<T>) key.getTypeLiteral().getRawType();
            Provider<T> named = () -> {
                try {
                    T made = unwrapped(make);
                    return scenario.traffic().nonCompliance() != 0 && made instanceof SignModel sign
                            ? slotType.cast(new NonCompliantModel(
                                    sign, scenario.traffic().nonCompliance()))
                            : made;
                } catch (InputException e) {
                    throw new InputException(e.problems().stream()
                            .map(problem -> inSlot(slot, part, problem))
                            .toList());
                }
            };
            boolean shared = part.kind() == TrafficModel.class || part.kind() == EmissionModel.class;
            own.bind(key).toProvider(named).in(shared ? Scopes.SINGLETON : Scopes.NO_SCOPE);
            own.expose(key);
        }

        private static String inSlot(Slot slot, Part<?> part, String problem) {
            boolean isOwn = part.parameters().stream()
                    .anyMatch(key -> problem.startsWith(key.key() + ":") || problem.startsWith(key.key() + "."));
            return isOwn ? Keys.join(slot.pathOf(part), problem) : problem;
        }
    }
}
