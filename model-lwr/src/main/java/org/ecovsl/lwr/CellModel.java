package org.ecovsl.lwr;

import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Internal;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.TrafficSink;

/**
 * A first-order model on a corridor, by Godunov's scheme. A subclass says what each cell offers to send and to receive,
 * {@link Junctions} turns the offers into flows, and this class conserves the vehicles. With k a cell's density and L
 * its length, a step of dt is
 *
 * <pre>
 * k'     = k + dt / L (in + ramp - out)
 * queue' = dt (waiting - entering)          waiting = demand + queue / dt
 * </pre>
 *
 * <p>A cell reports k L dt vehicle-hours at the speed out / k, so that its vehicle-km are those really driven. An
 * origin reports dt queue'. {@link CellState} lays out the state.
 */
@Internal
public abstract class CellModel implements DifferentiableModel {
    /** Below this density in veh/km, or this many vehicles, a cell is empty. */
    public static final double EMPTY = 1e-9;

    /** A density below this is set to zero, which keeps an emptying road out of slow subnormal arithmetic. */
    private static final double NEGLIGIBLE_VPK = 1e-18;

    /** A cell loses a share of its vehicles in each step and never quite empties, so this many count as none. */
    private static final double DRAINED_VEH = 1e-7;

    /** The cells' lengths and diagrams. */
    protected final Road[] roads;

    /** The places in the state. */
    protected final CellState at;

    private final Corridor corridor;
    private final Layout layout;
    private final Corridor.Sign[] signs;
    private final int cells;
    private final int stateSize;
    private final double[] lengthKm;
    private final double[] perKm;
    private final double[] freeSpeedKmh;
    private final double maxStepH;

    /** A model is shared between threads. Measuring has its own space, since a sink may measure during a step. */
    private final PerThread<Step> steps = new PerThread<>(Step::new);

    private final PerThread<Traffic> measured = new PerThread<>(Traffic::new);

    /**
     * What the cells offer, and the adjoint of that; one thread's work space. {@link #fill} comes first, and the other
     * methods refer to the state that it saw. A name that starts with {@code by} is the derivative of the cost by that
     * quantity.
     */
    @Internal
    public interface Offers {
        /** Reads the state and the limits, and fills in what each cell can send and what it can receive. */
        void fill(double[] sendingVph, double[] receivingVph);

        /** A cell's speed. */
        double speedKmh(int cell);

        /** Writes the model's own quantities after the step into {@code next}. Inflows are those of the mainline. */
        default void carry(double[] inVph, double[] outVph, double stepH, double[] next) {}

        /** The adjoint of {@link #carry}; it is called before {@link #pullBack}. */
        default void pullBackCarry(
                double[] inVph, double[] outVph, double stepH, double[] costate, double[] byIn, double[] byOut) {}

        /** The adjoint of {@link #fill}; it adds to {@code costate} and {@code byLimit}. */
        void pullBack(double[] bySending, double[] byReceiving, double[] costate, double[] byLimit);
    }

    /**
     * Lays out the corridor.
     *
     * @param ownQuantities how many values the subclass keeps for each cell
     * @throws InputException if its time step breaks the CFL condition
     */
    protected CellModel(Corridor corridor, int ownQuantities) {
        this.corridor = corridor;
        layout = corridor.layout();
        signs = corridor.signs().toArray(Corridor.Sign[]::new);
        cells = layout.sections();
        at = new CellState(layout.origins(), cells);
        stateSize = at.size(ownQuantities);
        roads = corridor.cells().stream().map(Corridor.Cell::road).toArray(Road[]::new);
        lengthKm = Stream.of(roads).mapToDouble(Road::lengthKm).toArray();
        perKm = Stream.of(roads).mapToDouble(road -> 1 / road.lengthKm()).toArray();
        freeSpeedKmh = Stream.of(roads).mapToDouble(Road::freeSpeedKmh).toArray();
        // The CFL condition: no wave crosses a whole cell in a step.
        maxStepH = corridor.stepWithin(Stream.of(roads)
                .mapToDouble(road -> road.lengthKm() / Math.max(road.freeSpeedKmh(), road.waveSpeedKmh()))
                .min()
                .orElseThrow());
    }

    /**
     * New work space that reads the two given arrays, which are filled anew before each {@link Offers#fill}.
     *
     * @param limitKmh the speed that each cell's drivers keep to
     */
    protected abstract Offers offers(double[] state, double[] limitKmh);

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
        double[] state = new double[stateSize];
        for (int i = 0; i < cells; i++) {
            state[at.density(i)] = corridor.cells().get(i).initialDensityVpk();
        }
        return state;
    }

    /** The speed that each cell's drivers keep to. */
    protected final double[] limits(double[] control) {
        double[] limitKmh = freeSpeedKmh.clone();
        for (int sign = 0; sign < signs.length; sign++) {
            applySign(sign, control[sign], limitKmh);
        }
        return limitKmh;
    }

    /** The speed that each cell's drivers keep to under a measurement's signs. */
    protected final double[] shownLimits(Measurement measurement) {
        double[] limitKmh = freeSpeedKmh.clone();
        applySigns(measurement, limitKmh);
        return limitKmh;
    }

    private void applySigns(Measurement measurement, double[] limitKmh) {
        for (int sign = 0; sign < signs.length; sign++) {
            applySign(sign, measurement.control(sign), limitKmh);
        }
    }

    /** Drivers keep to min((1 + non-compliance) shown, free speed). A sign that shows NaN is blank. */
    private void applySign(int sign, double shownKmh, double[] limitKmh) {
        double keptKmh = (1 + corridor.nonCompliance()) * shownKmh;
        for (int i = signs[sign].fromCell(); i < signs[sign].toCell(); i++) {
            limitKmh[i] = keptKmh < freeSpeedKmh[i] ? keptKmh : freeSpeedKmh[i];
        }
    }

    /** The adjoint of {@link #applySign}. At the free speed itself it gives the derivative from below. */
    private void pullBackSigns(double[] control, double[] byLimit, double[] controlGradient) {
        double keptShare = 1 + corridor.nonCompliance();
        for (int sign = 0; sign < signs.length; sign++) {
            for (int i = signs[sign].fromCell(); i < signs[sign].toCell(); i++) {
                controlGradient[sign] += keptShare * control[sign] <= freeSpeedKmh[i] ? keptShare * byLimit[i] : 0;
            }
        }
    }

    /** Work space for the traffic in one state. */
    private final class Traffic {
        final double[] state = new double[stateSize];
        final double[] limitKmh = freeSpeedKmh.clone();
        final Offers offers = offers(state, limitKmh);
        final Junctions flows = new Junctions(corridor);

        /** Takes a copy of a state, and works out its offers under the present limits. */
        void read(double[] given) {
            System.arraycopy(given, 0, state, 0, stateSize);
            offers.fill(flows.sendingVph, flows.receivingVph);
        }
    }

    /** Work space for one step. */
    private final class Step {
        final Traffic before = new Traffic();
        final double[] byLimit = new double[cells];

        /** Works out the step's flows. */
        Junctions solve(double[] state, double[] control, double[] demandVph, double stepH) {
            for (int sign = 0; sign < signs.length; sign++) {
                applySign(sign, control[sign], before.limitKmh);
            }
            before.read(state);
            for (int origin = 0; origin < at.origins(); origin++) {
                before.flows.waitingVph[origin] = demandVph[origin] + state[at.queue(origin)] / stepH;
            }
            before.flows.solve(control, state[at.clock()] + stepH / 2);
            return before.flows;
        }
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        Step step = steps.get();
        Junctions flows = step.solve(state, control, demandVph, stepH);
        for (int origin = 0; origin < at.origins(); origin++) {
            double queueVeh = Math.max(0, stepH * (flows.waitingVph[origin] - flows.enteringVph[origin]));
            state[at.queue(origin)] = queueVeh;
            sink.queued(origin, stepH * queueVeh);
            sink.entered(origin, stepH * flows.enteringVph[origin]);
        }
        step.before.offers.carry(flows.inVph, flows.outVph, stepH, state);
        for (int i = 0; i < cells; i++) {
            double k = state[at.density(i)];
            sink.drove(i, k * lengthKm[i] * stepH, k > EMPTY ? flows.outVph[i] / k : step.before.limitKmh[i]);
            double next = k + stepH * perKm[i] * (flows.inVph[i] - flows.outVph[i] + flows.rampVph[i]);
            state[at.density(i)] = next > NEGLIGIBLE_VPK ? next : 0;
        }
        state[at.clock()] += stepH;
    }

    /** Runs the step's stages backwards: reports and conservation, what vehicles carry, junctions, offers, signs. */
    @Override
    public void pullBack(
            double[] state,
            double[] control,
            double[] demandVph,
            double stepH,
            Prices prices,
            double[] costate,
            double[] controlGradient) {
        Step step = steps.get();
        Junctions flows = step.solve(state, control, demandVph, stepH);
        for (int origin = 0; origin < at.origins(); origin++) {
            // queue' = dt (waiting - entering), and dt queue' is reported.
            flows.byWaiting[origin] = stepH * (costate[at.queue(origin)] + stepH * prices.byQueueHours(origin));
            flows.byEntering[origin] = -flows.byWaiting[origin];
        }
        pullBackCells(step, stepH, prices, costate);
        for (int ramp = 0; ramp < at.origins() - 1; ramp++) {
            flows.byEntering[1 + ramp] +=
                    flows.byIn[corridor.onRamps().get(ramp).cell()];
        }
        Offers offers = step.before.offers;
        offers.pullBackCarry(flows.inVph, flows.outVph, stepH, costate, flows.byIn, flows.byOut);
        flows.pullBack(control, controlGradient);
        offers.pullBack(flows.bySending, flows.byReceiving, costate, step.byLimit);
        for (int origin = 0; origin < at.origins(); origin++) {
            costate[at.queue(origin)] = flows.byWaiting[origin] / stepH;
        }
        pullBackSigns(control, step.byLimit, controlGradient);
    }

    /**
     * The adjoint of the conservation law and of the cells' reports. The speed v = out / k has dv = (d out - v dk) / k;
     * an empty cell reports its limit instead.
     */
    private void pullBackCells(Step step, double stepH, Prices prices, double[] costate) {
        Junctions flows = step.before.flows;
        for (int i = 0; i < cells; i++) {
            double k = step.before.state[at.density(i)];
            double spacingKm = k > EMPTY ? 1 / k : 0;
            double speedKmh = k > EMPTY ? flows.outVph[i] / k : step.before.limitKmh[i];
            double bySpeed = prices.bySpeed(i, k * lengthKm[i] * stepH, speedKmh);
            flows.byIn[i] = stepH * perKm[i] * costate[at.density(i)];
            flows.byOut[i] = bySpeed * spacingKm - flows.byIn[i];
            step.byLimit[i] = k > EMPTY ? 0 : bySpeed;
            costate[at.density(i)] +=
                    lengthKm[i] * stepH * prices.byHours(i, speedKmh) - bySpeed * spacingKm * speedKmh;
        }
    }

    @Override
    public boolean pricesEachPlace() {
        return true;
    }

    @Override
    public void pullBackDensities(double[] state, double[] byDensity, double[] costate) {
        for (int i = 0; i < cells; i++) {
            costate[at.density(i)] += byDensity[i];
        }
    }

    private double vehiclesOnRoad(double[] state) {
        double vehicles = 0;
        for (int i = 0; i < cells; i++) {
            vehicles += state[at.density(i)] * lengthKm[i];
        }
        return vehicles;
    }

    @Override
    public boolean isDrained(double[] state) {
        if (!corridor.drains()) {
            return true;
        }
        double vehicles = vehiclesOnRoad(state);
        for (int origin = 0; origin < at.origins(); origin++) {
            vehicles += state[at.queue(origin)];
        }
        return vehicles < DRAINED_VEH;
    }

    @Override
    public void measure(double[] state, Measurement measurement) {
        DifferentiableModel.super.measure(state, measurement);
        Traffic traffic = measured.get();
        applySigns(measurement, traffic.limitKmh);
        traffic.read(state);
        for (int i = 0; i < cells; i++) {
            double speedKmh = traffic.offers.speedKmh(i);
            measurement.setTraffic(i, state[at.density(i)] * speedKmh, speedKmh);
            measurement.setDensityVpk(i, state[at.density(i)]);
        }
    }

    @Override
    public void restore(Measurement measurement, double[] state) {
        DifferentiableModel.super.restore(measurement, state);
        for (int i = 0; i < cells; i++) {
            if (measurement.densityVpk(i) >= 0) {
                state[at.density(i)] = Math.min(measurement.densityVpk(i), roads[i].jamDensityVpk());
            }
        }
        state[at.clock()] = measurement.timeH();
    }
}
