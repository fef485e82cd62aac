package org.ecovsl.metanet;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficSink;

/** METANET on a corridor. The state is the queues, the densities per lane, the speeds and the clock. */
public final class MetanetModel implements DifferentiableModel {
    private static final double DRAINED_VEH = 1e-7;

    private final Corridor corridor;
    private final Constants c;
    private final int cells;
    private final int rho;
    private final int speed;
    private final int clock;
    private final double[] lanes;
    private final double[] lengthKm;
    private final int[] signOf;
    private final int[] meterOf;
    private final int[] originOf;
    private final double stepH;

    /**
     * Models the given corridor.
     *
     * @throws InputException if its time step is unstable
     */
    @Inject
    public MetanetModel(Corridor corridor, Settings settings) {
        this.corridor = corridor;
        c = new Constants(corridor, settings);
        cells = corridor.cells().size();
        rho = 1 + corridor.onRamps().size();
        speed = rho + cells;
        clock = speed + cells;
        lanes = corridor.cells().stream().mapToDouble(Corridor.Cell::lanes).toArray();
        lengthKm = corridor.cells().stream()
                .mapToDouble(cell -> cell.road().lengthKm())
                .toArray();
        signOf = corridor.signOfCells();
        meterOf = corridor.meterOfRamps();
        originOf = new int[cells];
        IntStream.range(1, rho)
                .forEach(origin -> originOf[corridor.onRamps().get(origin - 1).cell()] = origin);
        // The fastest wave runs at the free speed plus sqrt(eta / tau), and relaxation must not overshoot.
        stepH = corridor.stepWithin(Math.min(
                c.tauH,
                IntStream.range(0, cells)
                        .mapToDouble(i -> lengthKm[i] / (c.freeKmh[i] + Math.sqrt(c.eta / c.tauH)))
                        .min()
                        .orElseThrow()));
    }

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
        double[] state = new double[clock + 1];
        for (int i = 0; i < cells; i++) {
            Corridor.Cell cell = corridor.cells().get(i);
            state[rho + i] = cell.initialDensityVpk() / lanes[i];
            state[speed + i] = Double.isNaN(cell.initialSpeedKmh())
                    ? Math.min(c.equilibriumKmh(i, c.power(i, state[rho + i])), limitKmh(i, control))
                    : cell.initialSpeedKmh();
        }
        return state;
    }

    private double limitKmh(int cell, double[] control) {
        return signOf[cell] < 0 ? Double.POSITIVE_INFINITY : (1 + corridor.nonCompliance()) * control[signOf[cell]];
    }

    /** One step from a state, which it leaves as it is. */
    private final class Step {
        final double[] x;
        final double[] control;
        final double dt;
        final double[] next = new double[clock + 1];
        final double[] flow = new double[cells];
        final double[] power = new double[cells];
        final double[] equilibrium = new double[cells];
        final double[] waiting = new double[rho];
        final double[] most = new double[rho];
        final double[] entering = new double[rho];
        final double beyond;

        Step(double[] state, double[] control, double[] demandVph, double stepH) {
            x = state;
            this.control = control;
            dt = stepH;
            double timeH = x[clock] + dt / 2;
            beyond = corridor.exitDensityVpk()
                    .map(profile -> profile.flowVph(timeH) / lanes[cells - 1])
                    .orElse(0.0);
            for (int o = 0; o < rho; o++) {
                waiting[o] = demandVph[o] + x[o] / dt;
                most[o] = o == 0 && !c.rampLikeOrigin
                        ? lanes[0] * c.critical[0] * entrySpeed() * Math.pow(entryPower(), 1 / c.shape)
                        : capacityVph(o) * c.supply(cellOf(o), x[rho + cellOf(o)]);
                entering[o] = rate(o) * Math.min(waiting[o], most[o]);
                next[o] = Math.max(0, dt * (waiting[o] - entering[o]));
            }
            for (int i = 0; i < cells; i++) {
                double v = x[speed + i];
                double r = x[rho + i];
                flow[i] =
                        Math.min(lanes[i] * r * Math.min(v, lengthKm[i] / dt), corridor.incidentCapacityVph(i, timeH));
                double merging = originOf[i] == 0 ? 0 : entering[originOf[i]];
                double inflow = merging
                        + (i == 0
                                ? entering[0]
                                : flow[i - 1] * (1 - corridor.cells().get(i - 1).exitShare()));
                next[rho + i] = Math.max(0, r + dt / (lanes[i] * lengthKm[i]) * (inflow - flow[i]));
                power[i] = c.power(i, r);
                equilibrium[i] = c.equilibriumKmh(i, power[i]);
                next[speed + i] = Math.max(
                        0,
                        v
                                + dt / c.tauH * (Math.min(equilibrium[i], limitKmh(i, control)) - v)
                                + dt
                                        / lengthKm[i]
                                        * (v * (x[speed + Math.max(0, i - 1)] - v)
                                                - (c.eta / c.tauH * (ahead(i) - r) + c.delta * merging * v / lanes[i])
                                                        / (r + c.kappa)));
            }
            next[clock] = x[clock] + dt;
        }

        int cellOf(int origin) {
            return origin == 0 ? 0 : corridor.onRamps().get(origin - 1).cell();
        }

        double capacityVph(int origin) {
            return origin == 0
                    ? corridor.cells().get(0).road().capacityVph()
                    : corridor.onRamps().get(origin - 1).capacityVph();
        }

        double rate(int origin) {
            return origin == 0 || meterOf[origin - 1] < 0 ? 1 : control[meterOf[origin - 1]];
        }

        double entrySpeed() {
            return Math.max(1e-12, Math.min(x[speed], c.equilibriumKmh(0, 1)));
        }

        double entryPower() {
            return -c.shape * Math.log(entrySpeed() / c.freeKmh[0]);
        }

        double ahead(int i) {
            return i < cells - 1 ? x[rho + i + 1] : Math.max(Math.min(x[rho + i], c.critical[i]), beyond);
        }

        /** Adds to {@code by} the derivatives by the old state, from those by the new one. */
        void pullBack(double[] later, double[] by, double[] byControl) {
            by[clock] = later[clock];
            double[] byEntering = new double[rho];
            for (int i = 0; i < cells; i++) {
                double v = x[speed + i];
                double r = x[rho + i];
                double byInflow = later[rho + i] * dt / (lanes[i] * lengthKm[i]);
                double byFlow = -byInflow
                        + (i == cells - 1
                                ? 0
                                : later[rho + i + 1]
                                        * dt
                                        / (lanes[i + 1] * lengthKm[i + 1])
                                        * (1 - corridor.cells().get(i).exitShare()));
                double moving = Math.min(v, lengthKm[i] / dt);
                byFlow = flow[i] < lanes[i] * r * moving ? 0 : byFlow * lanes[i];
                by[rho + i] += later[rho + i] + byFlow * moving;
                by[speed + i] += moving == v ? byFlow * r : 0;
                byEntering[0] += i == 0 ? byInflow : 0;

                double g = next[speed + i] > 0 ? later[speed + i] : 0;
                double merging = originOf[i] == 0 ? 0 : entering[originOf[i]];
                double h = g * dt / lengthKm[i];
                double damped = h / (r + c.kappa);
                if (equilibrium[i] <= limitKmh(i, control)) {
                    by[rho + i] -= r > 0 ? g * dt / c.tauH * equilibrium[i] * power[i] / r : 0;
                } else {
                    byControl[signOf[i]] += g * dt / c.tauH * (1 + corridor.nonCompliance());
                }
                by[speed + i] += g * (1 - dt / c.tauH)
                        + h * (x[speed + Math.max(0, i - 1)] - 2 * v)
                        - damped * c.delta * merging / lanes[i];
                by[speed + Math.max(0, i - 1)] += h * v;
                by[rho + i] += damped
                        * (c.eta / c.tauH
                                + (c.eta / c.tauH * (ahead(i) - r) + c.delta * merging * v / lanes[i]) / (r + c.kappa));
                by[rho + Math.min(cells - 1, i + 1)] -= i < cells - 1 || ahead(i) == r ? damped * c.eta / c.tauH : 0;
                byEntering[originOf[i]] += originOf[i] == 0 ? 0 : byInflow - damped * c.delta * v / lanes[i];
            }
            for (int o = 0; o < rho; o++) {
                double byFlow = byEntering[o] - dt * later[o];
                int cell = cellOf(o);
                if (o > 0 && meterOf[o - 1] >= 0) {
                    byControl[meterOf[o - 1]] += byFlow * Math.min(waiting[o], most[o]);
                }
                by[o] += later[o];
                if (waiting[o] < most[o]) {
                    by[o] += byFlow * rate(o) / dt;
                } else if (o == 0 && !c.rampLikeOrigin) {
                    by[speed] +=
                            entrySpeed() == x[speed] ? byFlow * most[0] / entrySpeed() * (1 - 1 / entryPower()) : 0;
                } else if (x[rho + cell] > c.critical[cell] && x[rho + cell] < c.jam) {
                    by[rho + cell] -= byFlow * rate(o) * capacityVph(o) / (c.jam - c.critical[cell]);
                }
            }
        }
    }

    /** Time is counted on the states after each step, as is usual for this model. */
    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        Step step = new Step(state, control, demandVph, stepH);
        for (int o = 0; o < rho; o++) {
            sink.queued(o, stepH * step.next[o]);
            sink.entered(o, stepH * step.entering[o] + (o == 0 && state[clock] == 0 ? vehiclesOnRoad(state) : 0));
        }
        System.arraycopy(step.next, 0, state, 0, state.length);
        for (int i = 0; i < cells; i++) {
            sink.drove(i, stepH * lanes[i] * lengthKm[i] * state[rho + i], state[speed + i]);
        }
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
        Step step = new Step(state, control, demandVph, stepH);
        double[] later = costate.clone();
        for (int o = 0; o < rho; o++) {
            later[o] += stepH * prices.perQueueHour();
        }
        for (int i = 0; i < cells; i++) {
            double hoursPerDensity = stepH * lanes[i] * lengthKm[i];
            later[rho + i] += hoursPerDensity * prices.perHour(step.next[speed + i]);
            later[speed + i] += hoursPerDensity * step.next[rho + i] * prices.perHourSlope(step.next[speed + i]);
        }
        Arrays.fill(costate, 0);
        step.pullBack(later, costate, controlGradient);
    }

    private double vehiclesOnRoad(double[] state) {
        return IntStream.range(0, cells)
                .mapToDouble(i -> lanes[i] * lengthKm[i] * state[rho + i])
                .sum();
    }

    @Override
    public boolean isDrained(double[] state) {
        return !corridor.drains() || Arrays.stream(state, 0, rho).sum() + vehiclesOnRoad(state) < DRAINED_VEH;
    }

    @Override
    public void measure(double[] state, Measurement measurement) {
        DifferentiableModel.super.measure(state, measurement);
        for (int i = 0; i < cells; i++) {
            measurement.setTraffic(i, lanes[i] * state[rho + i] * state[speed + i], state[speed + i]);
            measurement.setDensityVpk(i, lanes[i] * state[rho + i]);
        }
    }

    @Override
    public void restore(Measurement measurement, double[] state) {
        DifferentiableModel.super.restore(measurement, state);
        for (int i = 0; i < cells; i++) {
            state[rho + i] = measurement.densityVpk(i) >= 0 ? measurement.densityVpk(i) / lanes[i] : state[rho + i];
            state[speed + i] = measurement.speedKmh(i) >= 0 ? measurement.speedKmh(i) : state[speed + i];
        }
        state[clock] = measurement.timeH();
    }
}
