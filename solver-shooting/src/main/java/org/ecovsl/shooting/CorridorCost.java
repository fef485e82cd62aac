package org.ecovsl.shooting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.DifferentiableModel;
import org.ecovsl.api.Horizon;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.jspecify.annotations.Nullable;

/**
 * The cost of some moves of all signs and meters, and its gradient. The unknowns are each move's controls, scaled to
 * run from 0 to 1; the last move is held to the horizon's end.
 */
final class CorridorCost implements TrafficSink, DifferentiableModel.Prices {
    private static final double TABLE_STEP_KMH = 0.5;
    private static final double TABLE_END_KMH = 320;
    private static final double DIFFERENCE = 1e-6;
    private static final long MAX_STORED = 10_000_000;

    private final TrafficModel model;
    private final SmoothCurve perHour = new SmoothCurve();
    private final double perQueueHour;
    private final double terminalTrip;
    private final double[] maxQueueVeh;
    private final double[] lowest;
    private final double[] range;
    private final double[] changeWeight;
    private final double queueWeight;
    private final int stepsPerMove;
    private final int ticksPerStep;
    private final double tickH;

    private final double[] demandVph;
    private double[][] states = new double[0][];
    private double total;
    private final @Nullable SignBoard board;
    private final int signs;

    /** Each step's controls, as last evaluated. */
    private double[][] shown = new double[0][];

    /** Whether the signs follow the unknowns within their rules, if they have any. The gradient then leaves them out. */
    boolean keepsRules;

    final int controls;
    final int moves;

    CorridorCost(
            TrafficModel model, CostFunction cost, ControlSetup setup, List<Corridor.OnRamp> ramps, Settings settings) {
        this.model = model;
        Layout layout = model.layout();
        controls = layout.controls();
        stepsPerMove = settings.get(DirectSolver.STEPS_PER_MOVE).intValue();
        moves = Math.min(
                settings.get(DirectSolver.MOVES).intValue(), (setup.horizonSteps() + stepsPerMove - 1) / stepsPerMove);
        ticksPerStep = (int) Math.max(1, Math.ceil(setup.stepH() / model.maxStepH() - 1e-9));
        tickH = setup.stepH() / ticksPerStep;
        queueWeight = settings.get(DirectSolver.QUEUE_PENALTY) * tickH;
        maxQueueVeh = IntStream.range(0, layout.origins())
                .mapToDouble(o -> o == 0 || o > ramps.size()
                        ? Double.POSITIVE_INFINITY
                        : ramps.get(o - 1).maxQueueVeh())
                .toArray();
        double[] highest = setup.uncontrolled(layout);
        long stored = (long) setup.horizonSteps() * ticksPerStep * model.initialState(highest).length;
        if (stored > MAX_STORED) {
            throw new InputException(
                    "control.horizon_h: needs " + stored + " numbers for the model's states, but the limit is "
                            + MAX_STORED + ". Shorten it, or lengthen corridor.cell_km.");
        }
        lowest = IntStream.range(0, controls)
                .mapToDouble(j -> j < layout.signs() ? setup.minLimitKmh() : 0)
                .toArray();
        range = IntStream.range(0, controls)
                .mapToDouble(j -> highest[j] - lowest[j])
                .toArray();
        changeWeight = Arrays.stream(highest)
                .map(top -> settings.get(DirectSolver.CHANGE_PENALTY) / (top * top))
                .toArray();
        signs = layout.signs();
        board = setup.signRules().isPresent() ? new SignBoard(setup, signs) : null;
        demandVph = new double[layout.origins()];
        perQueueHour = cost.cost(1, cost.queueIndexPerHour());
        int size = (int) (TABLE_END_KMH / TABLE_STEP_KMH);
        double[] samples = perHour.layOut(0, TABLE_STEP_KMH, size);
        Arrays.setAll(samples, i -> cost.cost(1, cost.indexGramsPerHour(i * TABLE_STEP_KMH) / cost.lengthKm()));
        // A point queue books a whole trip on entry, so a plan would gain by leaving vehicles queued at the horizon's
        // end.
        terminalTrip = layout.equals(Layout.SINGLE_SIGN)
                ? DoubleStream.iterate(
                                setup.maxLimitKmh(),
                                speedKmh -> speedKmh >= setup.minLimitKmh(),
                                speedKmh -> speedKmh - 1)
                        .map(speedKmh -> perHour(speedKmh) * cost.lengthKm() / speedKmh)
                        .min()
                        .orElseThrow()
                : 0;
    }

    /** A control's value in a step, under the unknowns that were evaluated last. */
    double value(int step, int index) {
        return shown[step][index];
    }

    double unscaled(int index, double unknown) {
        return lowest[index] + range[index] * unknown;
    }

    double scaled(int index, double value) {
        return range[index] > 0 ? Math.max(0, Math.min(1, (value - lowest[index]) / range[index])) : 1;
    }

    private int firstOfMove(int step) {
        return Math.min(step / stepsPerMove, moves - 1) * controls;
    }

    /** The unknowns that hold a control, as far as the limits allow. */
    double[] holding(double[] held) {
        return IntStream.range(0, moves * controls)
                .map(i -> i % controls)
                .mapToDouble(j -> scaled(j, held[j]))
                .toArray();
    }

    /** The unknowns that do the same from a later step on. */
    double[] shifted(double[] unknowns, int steps) {
        return IntStream.range(0, unknowns.length)
                .mapToDouble(i -> unknowns[firstOfMove(i / controls * stepsPerMove + steps) + i % controls])
                .toArray();
    }

    private void show(Horizon horizon, double[] unknowns) {
        SignBoard ruled = keepsRules ? board : null;
        for (int sign = 0; ruled != null && sign < signs; sign++) {
            ruled.set(sign, horizon.control()[sign], horizon.heldH()[sign]);
        }
        for (int step = 0; step < shown.length; step++) {
            for (int j = 0; j < controls; j++) {
                shown[step][j] = unscaled(j, unknowns[firstOfMove(step) + j]);
            }
            if (ruled != null) {
                ruled.moveTowards(shown[step]);
                ruled.advance(horizon.stepH());
            }
        }
    }

    private void load(Horizon horizon, int step) {
        Arrays.setAll(demandVph, o -> horizon.demandVph(o)[step]);
    }

    /** Runs the model, and keeps its states for {@link #gradient}. */
    double evaluate(Horizon horizon, double[] unknowns) {
        int ticks = horizon.steps() * ticksPerStep;
        if (states.length != ticks + 1) {
            states = new double[ticks + 1][horizon.state().length];
            shown = new double[horizon.steps()][controls];
        }
        show(horizon, unknowns);
        System.arraycopy(horizon.state(), 0, states[0], 0, states[0].length);
        total = 0;
        for (int tick = 0; tick < ticks; tick++) {
            if (tick % ticksPerStep == 0) {
                load(horizon, tick / ticksPerStep);
            }
            System.arraycopy(states[tick], 0, states[tick + 1], 0, states[0].length);
            model.step(states[tick + 1], shown[tick / ticksPerStep], demandVph, tickH, this);
            for (int o = 0; o < maxQueueVeh.length; o++) {
                double excess = Math.max(0, states[tick + 1][o] - maxQueueVeh[o]);
                total += queueWeight * excess * excess;
            }
        }
        for (int step = 0; step < shown.length; step++) {
            for (int j = 0; j < controls; j++) {
                total += changeWeight[j] * Math.pow(change(horizon, step, j), 2);
            }
        }
        total += terminalTrip * states[ticks][0];
        return total;
    }

    private double change(Horizon horizon, int step, int index) {
        return shown[step][index] - (step == 0 ? horizon.control() : shown[step - 1])[index];
    }

    private boolean isFree(int unknown) {
        return !keepsRules || unknown % controls >= signs;
    }

    /** The gradient at the unknowns that were evaluated last: by the model's adjoint, or else by differences. */
    double[] gradient(Horizon horizon, double[] unknowns) {
        double[] gradient = new double[unknowns.length];
        if (!(model instanceof DifferentiableModel exact)) {
            double centre = total;
            for (int i = 0; i < gradient.length; i++) {
                double[] moved = unknowns.clone();
                moved[i] += unknowns[i] > 0.5 ? -DIFFERENCE : DIFFERENCE;
                gradient[i] = isFree(i) ? (evaluate(horizon, moved) - centre) / (moved[i] - unknowns[i]) : 0;
            }
            return gradient;
        }
        double[] costate = new double[states[0].length];
        costate[0] = terminalTrip;
        for (int step = horizon.steps() - 1; step >= 0; step--) {
            load(horizon, step);
            double[] byControl = new double[controls];
            for (int tick = (step + 1) * ticksPerStep - 1; tick >= step * ticksPerStep; tick--) {
                for (int o = 0; o < maxQueueVeh.length; o++) {
                    costate[o] += 2 * queueWeight * Math.max(0, states[tick + 1][o] - maxQueueVeh[o]);
                }
                exact.pullBack(states[tick], shown[step], demandVph, tickH, this, costate, byControl);
            }
            for (int j = 0; j < controls; j++) {
                double pull = 2
                        * changeWeight[j]
                        * (change(horizon, step, j) - (step + 1 < shown.length ? change(horizon, step + 1, j) : 0));
                gradient[firstOfMove(step) + j] += isFree(j) ? range[j] * (byControl[j] + pull) : 0;
            }
        }
        return gradient;
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        total += vehicleHours * perQueueHour;
    }

    @Override
    public void entered(int origin, double vehicles) {}

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        total += vehicleHours * perHour(speedKmh);
    }

    @Override
    public double perQueueHour() {
        return perQueueHour;
    }

    @Override
    public double perHour(double speedKmh) {
        perHour.evaluate(speedKmh);
        return perHour.value;
    }

    @Override
    public double perHourSlope(double speedKmh) {
        perHour.evaluate(speedKmh);
        return perHour.slope;
    }
}
