package org.ecovsl.control.internal.loop;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.SignBoard;
import org.ecovsl.api.SignRules;
import org.ecovsl.api.problem.BrokenConstraint;
import org.ecovsl.control.internal.Text;

/** Notices commands that break the sign rules. They are applied as given, and warned of. */
final class SignWatch {
    private static final double ROUNDING_KMH = 1e-6;

    private final SignBoard board;
    private final double[] allowedKmh;
    private long breaches;
    private double firstH;

    SignWatch(ControlSetup setup, int signs) {
        SignRules rules = setup.signRules().orElseThrow();
        // The largest change is that of a control step, however short the commands are.
        double holdH =
                Double.isFinite(rules.maxChangeKmh()) ? Math.max(rules.minHoldH(), setup.stepH()) : rules.minHoldH();
        board = new SignBoard(
                setup.withSignRules(
                        new SignRules(rules.incrementKmh(), rules.maxChangeKmh(), rules.maxDifferenceKmh(), holdH)),
                signs);
        allowedKmh = new double[signs];
    }

    void reset() {
        board.reset();
        breaches = 0;
    }

    void check(double timeH, Command command) {
        Arrays.setAll(allowedKmh, command::start);
        board.moveTowards(allowedKmh);
        boolean breaks = false;
        for (int sign = 0; sign < allowedKmh.length; sign++) {
            if (Math.abs(command.start(sign) - allowedKmh[sign]) + Math.abs(command.end(sign) - allowedKmh[sign])
                    > ROUNDING_KMH) {
                breaks = true;
                board.set(sign, command.end(sign), 0);
            }
        }
        if (breaks && breaches++ == 0) {
            firstH = timeH;
        }
        board.advance(command.durationH());
    }

    List<String> warnings() {
        return breaches == 0
                ? List.of()
                : List.of("The controller broke the rules of control.signs in " + breaches
                        + " of its commands, first at " + Text.number(firstH) + " h. They were applied as given.");
    }

    Optional<BrokenConstraint> broken() {
        return breaches == 0
                ? Optional.empty()
                : Optional.of(new BrokenConstraint("control.signs", 0, (double) breaches, firstH));
    }
}
