package org.ecovsl.lwr;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
 * A first-order model on a corridor, by Godunov's scheme: the flow between two cells is the lesser of what one sends
 * and the other receives. This class has the junctions and the conservation law; a subclass says what cells offer.
 *
 * <p>The state is the queues, the densities, the clock, and then whatever the subclass keeps.
 */
@Internal
public abstract class CellModel implements DifferentiableModel {
    /** Below this density a cell is empty, and below this many vehicles the road is. */
    protected static final double EMPTY = 1e-9;

    private static final double DRAINED_VEH = 1e-7;

    /** The cells' lengths and diagrams. */
    protected final Road[] roads;

    /** Where the densities start in the state. */
    protected final int density;

    /** Where the subclass's own entries start. */
    protected final int own;

    private final Corridor corridor;
    private final int cells;
    private final int clock;
    private final int[] signOf;
    private final int[] rampOf;
    private final int[] meterOf;
    private final double[] through;
    private final double[] perKm;
    private final double[] lengthKm;
    private final double stepH;

    /** A model is shared between threads, and each reuses its own buffers. */
    private final ThreadLocal<Flows> buffers = ThreadLocal.withInitial(Flows::new);

    /** What the cells offer in one state, and the adjoint of that. */
    @Internal
    protected interface Offers {
        /** Fills in what each cell can send, and what it can receive. */
        void fill(double[] sendingVph, double[] receivingVph);

        /** A cell's speed. */
        double speedKmh(int cell);

        /** Advances the subclass's own entries, before the densities change. Inflows are those of the mainline. */
        default void carry(double[] inVph, double[] outVph, double stepH) {}

        /** The adjoint of {@link #carry}; it is called before {@link #pullBack}. */
        default void pullBackCarry(
                double[] inVph, double[] outVph, double stepH, double[] costate, double[] byIn, double[] byOut) {}

        /** The adjoint of {@link #fill}. */
        void pullBack(double[] bySending, double[] byReceiving, double[] costate, double[] byLimit);
    }

    /**
     * Lays out the corridor.
     *
     * @throws InputException if its time step breaks the CFL condition
     */
    protected CellModel(Corridor corridor) {
        this.corridor = corridor;
        cells = corridor.cells().size();
        roads = corridor.cells().stream().map(Corridor.Cell::road).toArray(Road[]::new);
        density = 1 + corridor.onRamps().size();
        clock = density + cells;
        own = clock + 1;
        signOf = corridor.signOfCells();
        meterOf = corridor.meterOfRamps();
        rampOf = new int[cells + 1];
        Arrays.fill(rampOf, -1);
        IntStream.range(0, meterOf.length)
                .forEach(ramp -> rampOf[corridor.onRamps().get(ramp).cell()] = ramp);
        through = DoubleStream.concat(
                        DoubleStream.of(1), corridor.cells().stream().mapToDouble(cell -> 1 - cell.exitShare()))
                .toArray();
        lengthKm = Stream.of(roads).mapToDouble(Road::lengthKm).toArray();
        perKm = Stream.of(roads).mapToDouble(road -> 1 / road.lengthKm()).toArray();
        stepH = corridor.stepWithin(Stream.of(roads)
                .mapToDouble(road -> road.lengthKm() / Math.max(road.freeSpeedKmh(), road.waveSpeedKmh()))
                .min()
                .orElseThrow());
    }

    /** The offers in a state, where each cell's drivers keep to the given speed. */
    protected abstract Offers offers(double[] state, double[] limitKmh);

    @Override
    public Layout layout() {
        return corridor.layout();
    }

    @Override
    public double maxStepH() {
        return stepH;
    }

    @Override
    public double[] initialState(double[] control) {
        double[] state = new double[own];
        for (int i = 0; i < cells; i++) {
            state[density + i] = corridor.cells().get(i).initialDensityVpk();
        }
        return state;
    }

    /** The speed that each cell's drivers keep to. */
    protected final double[] limits(double[] control) {
        double[] limitKmh = Stream.of(roads).mapToDouble(Road::freeSpeedKmh).toArray();
        applySigns(control, limitKmh);
        return limitKmh;
    }

    private void applySigns(double[] control, double[] limitKmh) {
        for (int index = 0; index < corridor.signs().size(); index++) {
            Corridor.Sign sign = corridor.signs().get(index);
            double keptKmh = (1 + corridor.nonCompliance()) * control[index];
            for (int i = sign.fromCell(); i < sign.toCell(); i++) {
                limitKmh[i] = keptKmh < roads[i].freeSpeedKmh() ? keptKmh : roads[i].freeSpeedKmh();
            }
        }
    }

    /** The flows of one step. Boundary i lies before cell i. */
    private final class Flows {
        final double[] limitKmh = limits(new double[corridor.signs().size()]);
        final double[] sending = new double[cells];
        final double[] receiving = new double[cells + 1];
        final double[] in = new double[cells + 1];
        final double[] out = new double[cells];
        final double[] origin = new double[density];
        final double[] waiting = new double[density];
        final boolean[] blocked = new boolean[corridor.incidents().isEmpty() ? 0 : cells];

        /** Works the flows out, and returns the offers that they follow from. */
        Offers compute(double[] state, double[] control, double[] demandVph, double stepH) {
            applySigns(control, limitKmh);
            Arrays.fill(blocked, false);
            Offers offers = offers(state, limitKmh);
            offers.fill(sending, receiving);
            double timeH = state[clock] + stepH / 2;
            for (Corridor.Incident incident : corridor.incidents()) {
                double mostVph = corridor.incidentCapacityVph(incident.cell(), timeH);
                blocked[incident.cell()] |= mostVph < sending[incident.cell()];
                sending[incident.cell()] = Math.min(mostVph, sending[incident.cell()]);
            }
            Road last = roads[cells - 1];
            receiving[cells] = corridor.exitDensityVpk()
                    .map(beyond -> Math.max(0, last.waveSpeedKmh() * (last.jamDensityVpk() - beyond.flowVph(timeH))))
                    .orElse(Double.POSITIVE_INFINITY);
            Arrays.setAll(waiting, o -> demandVph[o] + state[o] / stepH);
            for (int i = 0; i <= cells; i++) {
                double wanted = i == 0 ? waiting[0] : through[i] * sending[i - 1];
                double room = receiving[i];
                if (rampOf[i] >= 0) {
                    origin[1 + rampOf[i]] =
                            Math.min(rampVph(rampOf[i], control), Math.max(room - wanted, rampShare(i) * room));
                    room -= origin[1 + rampOf[i]];
                }
                in[i] = wanted < room ? wanted : room;
                if (i > 0) {
                    out[i - 1] = wanted < room ? sending[i - 1] : room / through[i];
                }
            }
            origin[0] = in[0];
            return offers;
        }

        double rampVph(int ramp, double[] control) {
            return (meterOf[ramp] < 0 ? 1 : control[meterOf[ramp]])
                    * Math.min(waiting[1 + ramp], corridor.onRamps().get(ramp).capacityVph());
        }
    }

    /** In a congested merge, the ramp counts as one more lane. */
    private double rampShare(int cell) {
        return 1 / (corridor.cells().get(cell).lanes() + 1);
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        Flows flows = buffers.get();
        Offers offers = flows.compute(state, control, demandVph, stepH);
        for (int o = 0; o < density; o++) {
            state[o] = Math.max(0, stepH * (flows.waiting[o] - flows.origin[o]));
            sink.queued(o, stepH * state[o]);
            sink.entered(o, stepH * flows.origin[o] + (o == 0 && state[clock] == 0 ? vehiclesOnRoad(state) : 0));
        }
        offers.carry(flows.in, flows.out, stepH);
        for (int i = 0; i < cells; i++) {
            double k = state[density + i];
            sink.drove(i, k * lengthKm[i] * stepH, k > EMPTY ? flows.out[i] / k : flows.limitKmh[i]);
            double next = k
                    + stepH
                            * perKm[i]
                            * (flows.in[i] - flows.out[i] + (rampOf[i] < 0 ? 0 : flows.origin[1 + rampOf[i]]));
            // Flushing what is far below rounding keeps an emptying road out of slow subnormal arithmetic.
            state[density + i] = next > EMPTY * EMPTY ? next : 0;
        }
        state[clock] += stepH;
    }

    @Override
    public void pullBack(
            double[] state,
            double[] control,
            double[] demandVph,
            double stepH,
            Prices prices,
            double[] costate,
            double[] controlGradient) {
        Flows flows = buffers.get();
        Offers offers = flows.compute(state, control, demandVph, stepH);
        double[] byIn = new double[cells + 1];
        double[] byOut = new double[cells];
        double[] byOrigin = new double[density];
        double[] byWaiting = new double[density];
        for (int o = 0; o < density; o++) {
            byWaiting[o] = stepH * (costate[o] + stepH * prices.perQueueHour());
            byOrigin[o] = -byWaiting[o];
        }
        for (int i = 0; i < cells; i++) {
            double k = state[density + i];
            double speedKmh = k > EMPTY ? flows.out[i] / k : flows.limitKmh[i];
            double slope = k > EMPTY ? prices.perHourSlope(speedKmh) : 0;
            byIn[i] = stepH * perKm[i] * costate[density + i];
            byOut[i] = lengthKm[i] * stepH * slope - byIn[i];
            byOrigin[1 + rampOf[i]] += rampOf[i] < 0 ? 0 : byIn[i];
            costate[density + i] += lengthKm[i] * stepH * (prices.perHour(speedKmh) - speedKmh * slope);
        }
        offers.pullBackCarry(flows.in, flows.out, stepH, costate, byIn, byOut);
        double[] bySending = new double[cells];
        double[] byReceiving = new double[cells + 1];
        for (int i = 0; i <= cells; i++) {
            double wanted = i == 0 ? flows.waiting[0] : through[i] * flows.sending[i - 1];
            double byFlow = byIn[i] + (i == 0 ? byOrigin[0] : byOut[i - 1] / through[i]);
            int ramp = rampOf[i];
            boolean passes = flows.in[i] >= wanted * (1 - 1e-14);
            double byWanted = passes ? byFlow : 0;
            byReceiving[i] = passes ? 0 : byFlow;
            if (ramp >= 0) {
                double byRamp = byOrigin[1 + ramp] - byReceiving[i];
                double capacityVph = corridor.onRamps().get(ramp).capacityVph();
                if (flows.origin[1 + ramp] >= flows.rampVph(ramp, control)) {
                    byWaiting[1 + ramp] += flows.waiting[1 + ramp] < capacityVph
                            ? byRamp * (meterOf[ramp] < 0 ? 1 : control[meterOf[ramp]])
                            : 0;
                    if (meterOf[ramp] >= 0) {
                        controlGradient[meterOf[ramp]] += byRamp * Math.min(flows.waiting[1 + ramp], capacityVph);
                    }
                } else {
                    byReceiving[i] += passes ? byRamp : byRamp * rampShare(i);
                    byWanted -= passes ? byRamp : 0;
                }
            }
            if (i == 0) {
                byWaiting[0] += byWanted;
            } else if (flows.blocked.length == 0 || !flows.blocked[i - 1]) {
                bySending[i - 1] = through[i] * byWanted;
            }
        }
        double[] byLimit = new double[cells];
        offers.pullBack(bySending, byReceiving, costate, byLimit);
        for (int o = 0; o < density; o++) {
            costate[o] = byWaiting[o] / stepH;
        }
        for (int i = 0; i < cells; i++) {
            if (signOf[i] >= 0 && (1 + corridor.nonCompliance()) * control[signOf[i]] <= roads[i].freeSpeedKmh()) {
                controlGradient[signOf[i]] += (1 + corridor.nonCompliance()) * byLimit[i];
            }
        }
    }

    private double vehiclesOnRoad(double[] state) {
        return IntStream.range(0, cells)
                .mapToDouble(i -> state[density + i] * lengthKm[i])
                .sum();
    }

    @Override
    public boolean isDrained(double[] state) {
        return !corridor.drains() || Arrays.stream(state, 0, density).sum() + vehiclesOnRoad(state) < DRAINED_VEH;
    }

    @Override
    public void measure(double[] state, Measurement measurement) {
        DifferentiableModel.super.measure(state, measurement);
        Offers offers = offers(state, shownLimits(measurement));
        for (int i = 0; i < cells; i++) {
            measurement.setTraffic(i, state[density + i] * offers.speedKmh(i), offers.speedKmh(i));
            measurement.setDensityVpk(i, state[density + i]);
        }
    }

    /** The speed that each cell's drivers keep to under a measurement's signs. */
    protected final double[] shownLimits(Measurement measurement) {
        return limits(IntStream.range(0, corridor.signs().size())
                .mapToDouble(measurement::control)
                .map(limit -> Double.isNaN(limit) ? Double.MAX_VALUE : limit)
                .toArray());
    }

    @Override
    public void restore(Measurement measurement, double[] state) {
        DifferentiableModel.super.restore(measurement, state);
        for (int i = 0; i < cells; i++) {
            double measured = measurement.densityVpk(i);
            state[density + i] = measured >= 0 ? Math.min(measured, roads[i].jamDensityVpk()) : state[density + i];
        }
        state[clock] = measurement.timeH();
    }
}
