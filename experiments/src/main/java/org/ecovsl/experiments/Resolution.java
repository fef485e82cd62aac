package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.DetectorSetup;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.InputException;
import org.ecovsl.api.NominalDemand;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Part;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.problem.Penalties;
import org.ecovsl.control.Noise;
import org.ecovsl.experiments.internal.Findings;

/** A scenario read key by key. What has a problem is left empty, so that the rest can still be checked. */
final class Resolution {
    // The defaults that differ where a road has cells.
    private static final String CORRIDOR_MODEL = "ba-lwr-cells";
    private static final String CORRIDOR_SOLVER = "direct";
    private static final double CORRIDOR_HORIZON_H = 0.25;

    final Block root;
    final String name;
    final Optional<Road> road;
    /** For each origin. */
    final Optional<List<DemandProfile>> demand;

    final Optional<Corridor> corridor;
    final Optional<CorridorPlaces> places;
    final boolean hasCorridor;
    final double nonCompliance;
    final Optional<Noise> noise;
    final Optional<DetectorSetup> detectors;
    final boolean hasDetectors;
    final Optional<Map<String, Double>> pollutants;
    final Optional<Objective> objective;
    final boolean relative;
    final Optional<ControlSetup> setup;
    final Optional<NominalDemand> nominal;
    /** Where the nominal demand comes from: demand, none, points or file. */
    final String profile;

    final Optional<Double> intervalS;
    final Map<Slot, Choice> choices = new EnumMap<>(Slot.class);

    /** The cost terms and caps that the scenario names. */
    final List<Choice> additions = new ArrayList<>();

    final Optional<Penalties> penalties;
    private final Catalogue catalogue;

    /** A part and its checked parameters. */
    record Choice(Part<?> part, Settings settings) {}

    /**
     * Reads every key.
     *
     * @param stableKm the least length of a cell that the models need for {@code corridor.step_s}, as far as it is known
     */
    Resolution(Scenario scenario, Catalogue catalogue, Findings findings, double stableKm) {
        this.catalogue = catalogue;
        scenario.problems().forEach(findings::problem);
        scenario.notes().forEach(findings::note);
        root = new Block("", scenario.tree(), findings);
        readVersion(findings);
        name = root.read(Keys.NAME, Optional.of(scenario.label())).orElse("");

        Block roadBlock = root.child("road");
        road = road(roadBlock);
        Optional<Double> lanes = roadBlock.read(Keys.LANES);
        nonCompliance = roadBlock.read(Keys.NON_COMPLIANCE).orElse(0.0);
        DemandSource source = new DemandSource(root.child("demand"));
        hasCorridor = root.given("corridor").isPresent();
        Block corridorBlock = hasCorridor ? root.child("corridor") : new Block("corridor", Map.of(), findings);
        Optional<CorridorSource> laidOut = corridor(corridorBlock, lanes, stableKm);
        places = laidOut.map(cells -> cells.places);
        Optional<String> tooFine = laidOut.filter(cells -> hasCorridor)
                .flatMap(cells ->
                        source.profile().flatMap(mainline -> Limits.corridorProblem(cells.corridor, mainline.endH())));
        tooFine.ifPresent(findings::problem);
        corridor = laidOut.filter(cells -> tooFine.isEmpty()).map(cells -> cells.corridor);
        root.expect("corridor");
        Function<DemandProfile, Optional<List<DemandProfile>>> withRamps =
                mainline -> laidOut.map(cells -> cells.demands(mainline));
        demand = source.profile().flatMap(withRamps);
        noise = noise(root.child("noise"));
        hasDetectors = root.given("detectors").isPresent();
        detectors = hasDetectors ? FieldKeys.detectors(root.child("detectors")) : Optional.of(DetectorSetup.PERFECT);
        root.expect("detectors");

        Block model = root.child(Slot.MODEL.key());
        Optional<Part<?>> modelPart = choose(Slot.MODEL, model, hasCorridor ? CORRIDOR_MODEL : "");
        boolean isSingleSign =
                modelPart.map(part -> implementsType(part, SignModel.class)).orElse(!hasCorridor);
        choosePlant(model, modelPart);
        choose(Slot.EMISSIONS, root.child(Slot.EMISSIONS.key()));
        Block goal = root.child("objective");
        pollutants = goal.read(Keys.POLLUTANTS);
        objective = objective(goal, pollutants);
        relative = goal.read(Keys.RELATIVE).orElse(false);
        add(Slot.TERMS, goal);
        add(Slot.CAPS, goal);

        Block control = root.child(Slot.CONTROL.key());
        choose(Slot.CONTROL, control);
        // The cell models know that nobody exceeds the free speed, but the single sign's solvers do not.
        setup = ControlSource.read(
                control,
                roadBlock.read(Keys.FREE_SPEED),
                laidOut.map(cells -> cells.corridor),
                hasCorridor ? Math.min(1, 1 + nonCompliance) : 1 + nonCompliance,
                usualHorizonH(modelPart, isSingleSign));
        penalties = chooseSolver(control.child(Slot.SOLVER.key()), isSingleSign);
        Block forecast = control.child(Slot.FORECAST.key());
        choose(Slot.FORECAST, forecast);
        if (forecast.given(Keys.PROFILE.key()).orElse("") instanceof Map) {
            Block other = forecast.child(Keys.PROFILE.key());
            DemandSource known = source.forecast(other);
            profile = known.kind();
            nominal = known.profile().flatMap(withRamps).map(NominalDemand::new);
        } else {
            profile = forecast.read(Keys.PROFILE).orElse("none");
            nominal = profile.equals("none") ? Optional.of(NominalDemand.NONE) : demand.map(NominalDemand::new);
        }

        choose(Slot.ESTIMATOR, control.child(Slot.ESTIMATOR.key()));
        intervalS = root.child("output").read(Keys.INTERVAL);
        checkRunLength(findings);
        root.rejectUnknown();
    }

    private static Optional<Road> road(Block block) {
        Optional<Double> length = block.require(Keys.LENGTH);
        Optional<Double> freeSpeed = block.require(Keys.FREE_SPEED);
        Optional<Double> waveSpeed = block.require(Keys.WAVE_SPEED);
        Optional<Double> capacity = block.require(Keys.CAPACITY);
        return ifAll(
                () -> new Road(
                        length.orElseThrow(), freeSpeed.orElseThrow(), waveSpeed.orElseThrow(), capacity.orElseThrow()),
                length,
                freeSpeed,
                waveSpeed,
                capacity);
    }

    /** A model with an adjoint and no closed forms cuts even a plain road into cells. */
    private Optional<Double> usualHorizonH(Optional<Part<?>> model, boolean isSingleSign) {
        boolean hasAdjoint = model.filter(part -> implementsType(part, DifferentiableModel.class))
                .isPresent();
        return Optional.of(CORRIDOR_HORIZON_H).filter(hours -> hasCorridor || (hasAdjoint && !isSingleSign));
    }

    private void checkRunLength(Findings findings) {
        if (demand.isPresent() && road.isPresent()) {
            Limits.runProblem(
                            Limits.shortestRunH(demand.get().get(0), road.get()),
                            intervalS.orElse(Double.POSITIVE_INFINITY))
                    .ifPresent(findings::problem);
        }
    }

    private void readVersion(Findings findings) {
        if (root.read(Keys.FORMAT).isEmpty()
                && root.given("format").orElseThrow() instanceof Number format
                && format.doubleValue() > Version.FORMAT) {
            // The other keys of a later format may mean anything.
            findings.throwIfAnyProblem();
        }
        String release = Version.release();
        root.read(Keys.VERSION)
                .filter(version -> !version.equals(release))
                .ifPresent(version -> root.note(
                        "version: the file was written by ecovsl " + version + ", and this is " + release + "."));
        root.resolve(Keys.VERSION, release);
    }

    static <T> Optional<T> ifAll(Supplier<T> make, Optional<?>... inputs) {
        return Arrays.stream(inputs).allMatch(Optional::isPresent) ? Optional.of(make.get()) : Optional.empty();
    }

    private Optional<CorridorSource> corridor(Block block, Optional<Double> lanes, double stableKm) {
        Optional<Settings> given = block.settings(CorridorKeys.ALL, key -> Optional.empty());
        try {
            Optional<CorridorSource> source = given.flatMap(
                    settings -> road.map(whole -> new CorridorSource(settings, whole, lanes, nonCompliance, stableKm)));
            source.ifPresent(cut -> cut.places.notes().forEach(block::note));
            return source;
        } catch (InputException e) {
            e.problems().forEach(block::problem);
            return Optional.empty();
        }
    }

    private static Optional<Noise> noise(Block block) {
        Optional<Double> deviation = block.read(Keys.NOISE_SD);
        Optional<Double> correlation = block.read(Keys.CORRELATION);
        Optional<Long> seed = block.read(Keys.SEED);
        return ifAll(
                () -> new Noise(deviation.orElseThrow(), correlation.orElseThrow(), seed.orElseThrow()),
                deviation,
                correlation,
                seed);
    }

    private static Optional<Objective> objective(Block block, Optional<Map<String, Double>> pollutants) {
        Optional<Double> weight = block.read(Keys.WEIGHT);
        Optional<Double> scale = block.read(Keys.SCALE);
        Optional<Objective.SpeedBasis> basis =
                block.read(Keys.SPEED_BASIS).map(text -> Objective.SpeedBasis.valueOf(text.toUpperCase(Locale.ROOT)));
        Optional<Boolean> queue = block.read(Keys.QUEUE_EMISSIONS);
        return ifAll(
                () -> new Objective(
                        weight.orElseThrow(),
                        scale.orElseThrow(),
                        pollutants.orElseThrow(),
                        basis.orElseThrow(),
                        queue.orElseThrow()),
                weight,
                scale,
                pollutants,
                basis,
                queue);
    }

    private static boolean implementsType(Part<?> part, Class<?> type) {
        return type.isAssignableFrom(part.implementation());
    }

    /** The penalties stand among the solver's keys, but belong to the problem, and so hold for any solver. */
    private Optional<Penalties> chooseSolver(Block block, boolean isSingleSign) {
        block.expect("name");
        Optional<Penalties> read = isSingleSign
                ? Optional.of(Penalties.NONE)
                : block.settings(List.of(Penalties.CHANGE, Penalties.QUEUE), key -> Optional.empty())
                        .map(Penalties::of);
        choose(Slot.SOLVER, block, isSingleSign ? "" : CORRIDOR_SOLVER);
        return read;
    }

    /** Reads the terms or the caps, each from a block under its name. */
    private void add(Slot slot, Block objective) {
        objective.expect(slot.key());
        if (objective.given(slot.key()).isEmpty()) {
            return;
        }
        Block block = objective.child(slot.key());
        List<Part<?>> offered = catalogue.parts(slot);
        for (Part<?> part : offered) {
            block.expect(part.name());
            if (block.given(part.name()).isPresent()) {
                block.child(part.name())
                        .settings(part.parameters(), key -> Optional.empty())
                        .ifPresent(settings -> additions.add(new Choice(part, settings)));
            }
        }
        if (offered.isEmpty()) {
            Scenario.entries(objective.given(slot.key()).orElseThrow()).keySet().forEach(name -> {
                block.expect(name);
                block.problem(name + ": is not installed. It comes from a plug-in; give its folder with --plugins.");
            });
        }
    }

    private Optional<Part<?>> choose(Slot slot, Block block) {
        return choose(slot, block, "");
    }

    /** {@code preferred} replaces the slot's usual default, if such a part is installed. */
    private Optional<Part<?>> choose(Slot slot, Block block, String preferred) {
        Parameter<Part<?>> usual = catalogue.nameKey(slot);
        boolean isInstalled =
                catalogue.parts(slot).stream().anyMatch(part -> part.name().equals(preferred));
        Parameter<Part<?>> key = isInstalled ? usual.withDefault(preferred) : usual;
        Optional<Part<?>> part = key.defaultValue().isPresent() ? block.read(key) : block.require(key);
        settle(slot, block, part, other -> Optional.empty());
        return part;
    }

    /** The plant takes the model's name and parameters wherever it gives none of its own. */
    private void choosePlant(Block model, Optional<Part<?>> modelPart) {
        Block plant = root.child(Slot.PLANT.key());
        Optional<Part<?>> part = plant.read(catalogue.nameKey(Slot.PLANT), modelPart.map(Part::name));
        // A model that is at fault has been reported already.
        boolean inherits = choices.containsKey(Slot.MODEL);
        settle(
                Slot.PLANT,
                plant,
                part,
                key -> inherits ? model.given(key.key()).or(key::defaultValue) : Optional.empty());
    }

    private void settle(
            Slot slot, Block block, Optional<Part<?>> chosen, Function<Parameter<?>, Optional<Object>> inherited) {
        chosen.ifPresent(part -> block.settings(part.parameters(), inherited)
                .ifPresent(settings -> choices.put(slot, new Choice(part, settings))));
        for (Part<?> other : catalogue.parts(slot)) {
            for (Parameter<?> parameter : other.parameters()) {
                if (block.leaveUnused(parameter.key()) && chosen.isPresent()) {
                    block.note(parameter.key() + ": is a parameter of " + other.name() + ", and is not used by "
                            + chosen.get().name() + ".");
                }
            }
        }
    }

    String partName(Slot slot) {
        return Objects.requireNonNull(choices.get(slot)).part().name();
    }
}
