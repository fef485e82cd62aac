package org.ecovsl.control;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignBoard;

/**
 * The usual local baselines: ALINEA on each meter, and a PI mainstream flow controller on each sign. Both hold a load,
 * density over critical density, at a set point. A meter watches its own cell. A sign watches the fullest cell after
 * its own, up to the next sign, leaving out the first, in which traffic regains its speed.
 */
public final class FeedbackController implements Controller {
    /** The load that is aimed at. */
    public static final Parameter<Double> SET_POINT = Parameter.number(
                    "set_point", "The density to hold, as a share of the critical one", 0.1, 3)
            .withDefault(0.95);

    /** The density that loads are measured in. */
    public static final Parameter<Double> CRITICAL = Parameter.number(
            "critical_density_vpkl", "The critical density of a lane; by default that of the road's triangle", 1, 200);

    /** ALINEA's gain. */
    public static final Parameter<Double> METER_GAIN = Parameter.number(
                    "meter_gain_kmh",
                    "ALINEA: the change in ramp flow for each veh/km a lane below the set point",
                    0,
                    1000)
            .withDefault(40);

    /** The signs' proportional gain. */
    public static final Parameter<Double> PROPORTIONAL = Parameter.number(
                    "proportional_gain_kmh", "The change in a limit for a change of 1 in the load", 0, 1000)
            .withDefault(100);

    /** The signs' integral gain. */
    public static final Parameter<Double> INTEGRAL = Parameter.number(
                    "integral_gain_kmh",
                    "The change in a limit in each step for a load that is 1 off the set point",
                    0,
                    1000)
            .withDefault(30);

    private final Corridor corridor;
    private final ControlSetup setup;
    private final Settings settings;
    private final double[] criticalVpk;
    private final int[] meterOf;
    private final double[] lastLoad;
    private final double[] limitKmh;
    private final double[] rampVph;
    private final Optional<SignBoard> board;

    /**
     * Reads the parameters above.
     *
     * @throws InputException if the plant is not a corridor
     */
    @Inject
    public FeedbackController(Corridor corridor, Layout layout, ControlSetup setup, Settings settings) {
        if (!layout.equals(corridor.layout()) || layout.sections() < 2) {
            throw new InputException(
                    "control.name: is 'feedback', which needs the densities of a corridor. Choose a model with cells, such as lwr-cells.");
        }
        this.corridor = corridor;
        this.setup = setup;
        this.settings = settings;
        criticalVpk = corridor.cells().stream()
                .mapToDouble(cell -> settings.find(CRITICAL)
                        .map(perLane -> perLane * cell.lanes())
                        .orElse(cell.road().criticalDensityVpk()))
                .toArray();
        meterOf = corridor.meterOfRamps();
        lastLoad = new double[layout.signs()];
        limitKmh = new double[layout.signs()];
        rampVph = new double[meterOf.length];
        board = setup.signRules().map(rules -> new SignBoard(setup, layout.signs()));
        reset();
    }

    @Override
    public void reset() {
        board.ifPresent(SignBoard::reset);
        Arrays.fill(lastLoad, Double.NaN);
        Arrays.fill(limitKmh, setup.maxLimitKmh());
        Arrays.setAll(rampVph, ramp -> corridor.onRamps().get(ramp).capacityVph());
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        command.setDurationH(setup.stepH());
        for (int sign = 0; sign < limitKmh.length; sign++) {
            double load = bottleneckLoad(sign, measurement);
            if (!Double.isNaN(load)) {
                double change = settings.get(INTEGRAL) * (settings.get(SET_POINT) - load)
                        + (Double.isNaN(lastLoad[sign]) ? 0 : settings.get(PROPORTIONAL) * (lastLoad[sign] - load));
                limitKmh[sign] = Math.max(setup.minLimitKmh(), Math.min(setup.maxLimitKmh(), limitKmh[sign] + change));
            }
            lastLoad[sign] = load;
        }
        double[] shownKmh = limitKmh.clone();
        board.ifPresent(signs -> {
            signs.moveTowards(shownKmh);
            signs.advance(setup.stepH());
        });
        for (int sign = 0; sign < shownKmh.length; sign++) {
            command.hold(sign, shownKmh[sign]);
        }
        for (int ramp = 0; ramp < meterOf.length; ramp++) {
            if (meterOf[ramp] >= 0) {
                command.hold(meterOf[ramp], meterRate(ramp, measurement));
            }
        }
    }

    /** Signs that adjoin watch the same cells; NaN if there are none. */
    private double bottleneckLoad(int sign, Measurement measurement) {
        List<Corridor.Sign> signs = corridor.signs();
        int last = sign;
        while (last + 1 < signs.size()
                && signs.get(last + 1).fromCell() == signs.get(last).toCell()) {
            last++;
        }
        int to = last + 1 < signs.size() ? signs.get(last + 1).fromCell() : criticalVpk.length;
        int from = signs.get(last).toCell();
        return IntStream.range(from + (to - from > 2 ? 1 : 0), to)
                .mapToDouble(cell -> measurement.densityVpk(cell) / criticalVpk[cell])
                .max()
                .orElse(Double.NaN);
    }

    /** ALINEA's flow, or what keeps the queue within its limit, as a share of what the ramp would send unmetered. */
    private double meterRate(int index, Measurement measurement) {
        Corridor.OnRamp ramp = corridor.onRamps().get(index);
        double spareVpkl = (settings.get(SET_POINT) * criticalVpk[ramp.cell()] - measurement.densityVpk(ramp.cell()))
                / corridor.cells().get(ramp.cell()).lanes();
        double demandVph = measurement.demandVph(1 + index);
        if (Double.isNaN(spareVpkl + demandVph)) {
            return 1;
        }
        rampVph[index] =
                Math.max(0, Math.min(ramp.capacityVph(), rampVph[index] + settings.get(METER_GAIN) * spareVpkl));
        double queueVeh = measurement.queueVeh(1 + index);
        double wantedVph = Math.max(rampVph[index], demandVph + (queueVeh - ramp.maxQueueVeh()) / setup.stepH());
        return queueVeh < 1 && wantedVph >= demandVph ? 1 : Math.min(1, wantedVph / ramp.capacityVph());
    }
}
