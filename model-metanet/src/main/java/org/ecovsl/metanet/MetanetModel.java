package org.ecovsl.metanet;

import jakarta.inject.Inject;
import java.lang.ref.WeakReference;
import java.util.stream.IntStream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficSink;

/**
 * METANET on a corridor. {@link MetanetStep} has its equations, {@link FlowCaps} the bounds on its flows, and {@link
 * MetanetState} the layout of its state; this class reports and measures.
 *
 * <p>Time is counted on the states after each step, as is usual for this model. The speed reported with it is the one
 * at which the next step moves those vehicles, so the reported vehicle-km are those really driven.
 */
public final class MetanetModel implements DifferentiableModel {
    /** A cell loses a share of its vehicles in each step and never quite empties, so this many count as none. */
    private static final double DRAINED_VEH = 1e-7;

    private final Corridor corridor;
    private final Constants constants;
    private final Layout layout;
    private final MetanetState at;
    private final FlowCaps caps;
    private final double[] lanes;
    private final double[] laneKm;
    private final double maxStepH;

    /** A model is shared between threads. Each holds its work space weakly, or it would outlive the model. */
    @SuppressWarnings("ThreadLocalUsage") // The leak that this warns of is what the weak reference prevents.
    private final ThreadLocal<WeakReference<MetanetStep>> steps = new ThreadLocal<>();

    /**
     * Models the given corridor.
     *
     * @throws InputException if its time step is unstable
     */
    @Inject
    public MetanetModel(Corridor corridor, Settings settings) {
        this.corridor = corridor;
        constants = new Constants(corridor, settings);
        layout = corridor.layout();
        at = new MetanetState(layout.origins(), layout.sections());
        lanes = corridor.cells().stream().mapToDouble(Corridor.Cell::lanes).toArray();
        laneKm = corridor.cells().stream()
                .mapToDouble(cell -> cell.lanes() * cell.road().lengthKm())
                .toArray();
        maxStepH = corridor.stepWithin(stableStepH(corridor, constants));
        caps = new FlowCaps(corridor, constants, at, maxStepH);
    }

    /** The fastest wave runs at the free speed plus sqrt(eta / tau), and relaxation must not overshoot. */
    private static double stableStepH(Corridor corridor, Constants constants) {
        double soundKmh = Math.sqrt(constants.eta / constants.tauH);
        return IntStream.range(0, corridor.cells().size())
                .mapToDouble(i -> corridor.cells().get(i).road().lengthKm() / (constants.freeKmh[i] + soundKmh))
                .reduce(constants.tauH, Math::min);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public double maxStepH() {
        return maxStepH;
    }

    @Override
    public double[] initialState(double[] control) {
        double[] state = new double[at.size()];
        int[] signOf = corridor.signOfCells();
        for (int i = 0; i < at.cells(); i++) {
            Corridor.Cell cell = corridor.cells().get(i);
            double rho = cell.initialDensityVpk() / lanes[i];
            double equilibriumKmh = Math.min(
                    constants.equilibriumKmh(i, constants.power(i, rho)),
                    MetanetStep.limitKmh(corridor, signOf[i], control));
            state[at.density(i)] = rho;
            state[at.speed(i)] = Double.isNaN(cell.initialSpeedKmh()) ? equilibriumKmh : cell.initialSpeedKmh();
        }
        return state;
    }

    /** This thread's work space, with the step from the given state worked out. */
    private MetanetStep advance(double[] state, double[] control, double[] demandVph, double stepH) {
        WeakReference<MetanetStep> held = steps.get();
        MetanetStep step = held == null ? null : held.get();
        if (step == null) {
            step = new MetanetStep(corridor, constants, caps, at);
            steps.set(new WeakReference<>(step));
        }
        step.advance(state, control, demandVph, stepH);
        return step;
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        MetanetStep step = advance(state, control, demandVph, stepH);
        for (int origin = 0; origin < at.origins(); origin++) {
            sink.queued(origin, stepH * step.next[at.queue(origin)]);
            sink.entered(origin, stepH * step.enteringVph[origin]);
        }
        System.arraycopy(step.next, 0, state, 0, at.size());
        double timeH = state[at.clock()] + stepH / 2;
        for (int i = 0; i < at.cells(); i++) {
            sink.drove(i, stepH * laneKm[i] * state[at.density(i)], caps.drivenKmh(i, state, timeH));
        }
    }

    /** The reports depend only on the state after the step, so their prices join the costate before it is pulled back. */
    @Override
    public void pullBack(
            double[] state,
            double[] control,
            double[] demandVph,
            double stepH,
            Prices prices,
            double[] costate,
            double[] controlGradient) {
        MetanetStep step = advance(state, control, demandVph, stepH);
        System.arraycopy(costate, 0, step.byNext, 0, at.size());
        for (int origin = 0; origin < at.origins(); origin++) {
            step.byNext[at.queue(origin)] += stepH * prices.byQueueHours(origin);
        }
        double timeH = step.next[at.clock()] + stepH / 2;
        for (int i = 0; i < at.cells(); i++) {
            double drivenKmh = caps.drivenKmh(i, step.next, timeH);
            double bySpeed = prices.bySpeed(i, stepH * laneKm[i] * step.next[at.density(i)], drivenKmh);
            step.byNext[at.density(i)] += stepH * laneKm[i] * prices.byHours(i, drivenKmh);
            caps.pullBackDriven(i, step.next, timeH, drivenKmh, bySpeed, step.byNext);
        }
        step.pullBack(state, control, stepH, costate, controlGradient);
    }

    @Override
    public boolean pricesEachPlace() {
        return true;
    }

    @Override
    public void pullBackDensities(double[] state, double[] byDensity, double[] costate) {
        for (int i = 0; i < at.cells(); i++) {
            costate[at.density(i)] += lanes[i] * byDensity[i];
        }
    }

    private double vehiclesOnRoad(double[] state) {
        double vehicles = 0;
        for (int i = 0; i < at.cells(); i++) {
            vehicles += laneKm[i] * state[at.density(i)];
        }
        return vehicles;
    }

    private double vehiclesInQueues(double[] state) {
        double vehicles = 0;
        for (int origin = 0; origin < at.origins(); origin++) {
            vehicles += state[at.queue(origin)];
        }
        return vehicles;
    }

    @Override
    public boolean isDrained(double[] state) {
        return !corridor.drains() || vehiclesInQueues(state) + vehiclesOnRoad(state) < DRAINED_VEH;
    }

    @Override
    public void measure(double[] state, Measurement measurement) {
        DifferentiableModel.super.measure(state, measurement);
        double timeH = state[at.clock()] + maxStepH / 2;
        for (int i = 0; i < at.cells(); i++) {
            double densityVpk = lanes[i] * state[at.density(i)];
            double drivenKmh = caps.drivenKmh(i, state, timeH);
            measurement.setTraffic(i, densityVpk * drivenKmh, drivenKmh);
            measurement.setDensityVpk(i, densityVpk);
        }
    }

    @Override
    public void restore(Measurement measurement, double[] state) {
        DifferentiableModel.super.restore(measurement, state);
        for (int i = 0; i < at.cells(); i++) {
            if (measurement.densityVpk(i) >= 0) {
                state[at.density(i)] = measurement.densityVpk(i) / lanes[i];
            }
            if (measurement.speedKmh(i) >= 0) {
                state[at.speed(i)] = measurement.speedKmh(i);
            }
        }
        state[at.clock()] = measurement.timeH();
    }
}
