package org.ecovsl.control;

import jakarta.inject.Inject;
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
import org.ecovsl.control.internal.laws.Alinea;
import org.ecovsl.control.internal.laws.PiLimit;

/**
 * The usual local baselines: ALINEA on each meter, and a PI mainstream flow controller on each sign. Both hold a load,
 * density over critical density, at a set point. A meter watches its own cell, and a sign the fullest cell after
 * its own.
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

    private final double stepH;
    private final List<PiLimit> signs;
    private final List<Alinea> meters;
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
        stepH = setup.stepH();
        double[] criticalVpk = corridor.cells().stream()
                .mapToDouble(cell -> settings.find(CRITICAL)
                        .map(perLane -> perLane * cell.lanes())
                        .orElse(cell.road().criticalDensityVpk()))
                .toArray();
        PiLimit.Gains gains =
                new PiLimit.Gains(settings.get(SET_POINT), settings.get(PROPORTIONAL), settings.get(INTEGRAL));
        signs = IntStream.range(0, layout.signs())
                .mapToObj(sign -> new PiLimit(corridor, sign, criticalVpk, gains, setup))
                .toList();
        List<Corridor.OnRamp> ramps = corridor.onRamps();
        meters = IntStream.range(0, ramps.size())
                .filter(ramp -> ramps.get(ramp).metered())
                .mapToObj(ramp -> new Alinea(
                        corridor,
                        ramp,
                        gains.setPoint() * criticalVpk[ramps.get(ramp).cell()],
                        settings.get(METER_GAIN),
                        stepH))
                .toList();
        board = setup.signRules().map(rules -> new SignBoard(setup, layout.signs()));
    }

    @Override
    public void reset() {
        board.ifPresent(SignBoard::reset);
        signs.forEach(PiLimit::reset);
        meters.forEach(Alinea::reset);
    }

    @Override
    public void decide(Measurement measurement, Command command) {
        command.setDurationH(stepH);
        double[] limitsKmh =
                signs.stream().mapToDouble(sign -> sign.limitKmh(measurement)).toArray();
        board.ifPresent(shown -> {
            shown.moveTowards(limitsKmh);
            shown.advance(stepH);
        });
        for (int sign = 0; sign < limitsKmh.length; sign++) {
            command.hold(sign, limitsKmh[sign]);
        }
        for (int meter = 0; meter < meters.size(); meter++) {
            command.hold(limitsKmh.length + meter, meters.get(meter).rate(measurement));
        }
    }
}
