package org.ecovsl.api;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import org.ecovsl.api.doubt.ModelFactory;
import org.ecovsl.api.doubt.SolverFactory;
import org.ecovsl.api.problem.Cap;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.CostTerm;

/**
 * A Guice module that offers parts to scenarios. List the subclass in {@code META-INF/services/org.ecovsl.api.Plugin}
 * and call the helpers from {@link #configure()}; the built-in parts register in the same way.
 *
 * <p>A part's {@code @Inject} constructor may ask for its own {@link Settings}, for the scenario's {@link Road}, {@link Corridor}, {@link
 * ControlSetup}, {@link Objective}, {@link CostFunction}, {@link ControlProblem}, {@link Layout}, {@link DetectorSetup} and {@link NominalDemand}, and for the chosen
 * {@link TrafficModel}, {@link EmissionModel}, {@link Solver} and {@link Forecaster}. A {@link ModelFactory} and a
 * {@link SolverFactory} make these for other versions of the road.
 */
public abstract class Plugin extends AbstractModule {
    /** Makes a plug-in; {@link java.util.ServiceLoader} needs a public constructor without arguments. */
    protected Plugin() {}

    @Override
    protected abstract void configure();

    /** Offers a choice for {@code model.name} and {@code plant.name}. */
    protected final void addTrafficModel(
            String name, String description, Class<? extends TrafficModel> type, Parameter<?>... parameters) {
        add(new Part<>(TrafficModel.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code plant.name} that cannot predict. */
    protected final void addPlant(
            String name, String description, Class<? extends Plant> type, Parameter<?>... parameters) {
        add(new Part<>(Plant.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code emissions.name}. */
    protected final void addEmissionModel(
            String name, String description, Class<? extends EmissionModel> type, Parameter<?>... parameters) {
        add(new Part<>(EmissionModel.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code control.name}. */
    protected final void addController(
            String name, String description, Class<? extends Controller> type, Parameter<?>... parameters) {
        add(new Part<>(Controller.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code control.solver}. */
    protected final void addSolver(
            String name, String description, Class<? extends Solver> type, Parameter<?>... parameters) {
        add(new Part<>(Solver.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code control.forecast.name}. */
    protected final void addForecaster(
            String name, String description, Class<? extends Forecaster> type, Parameter<?>... parameters) {
        add(new Part<>(Forecaster.class, name, description, type, List.of(parameters)));
    }

    /** Offers a choice for {@code control.estimator.name}. */
    protected final void addEstimator(
            String name, String description, Class<? extends Estimator> type, Parameter<?>... parameters) {
        add(new Part<>(Estimator.class, name, description, type, List.of(parameters)));
    }

    /** Offers a term that a scenario adds to its cost by naming it under {@code objective.terms}. */
    protected final void addCostTerm(
            String name, String description, Class<? extends CostTerm> type, Parameter<?>... parameters) {
        add(new Part<>(CostTerm.class, name, description, type, List.of(parameters)));
    }

    /** Offers a cap that a scenario imposes by naming it under {@code objective.caps}. */
    protected final void addCap(
            String name, String description, Class<? extends Cap> type, Parameter<?>... parameters) {
        add(new Part<>(Cap.class, name, description, type, List.of(parameters)));
    }

    private void add(Part<?> part) {
        Multibinder.newSetBinder(binder(), new TypeLiteral<Part<?>>() {})
                .addBinding()
                .toInstance(part);
    }
}
