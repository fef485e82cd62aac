package org.ecovsl.control.internal.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Layout;
import org.ecovsl.api.problem.BrokenConstraint;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.CostAccount;
import org.ecovsl.control.internal.Grid;
import org.ecovsl.control.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Checks each command of a run. One that no sign or meter could show is refused. One that only breaks a constraint
 * of the problem is applied as given, and noted.
 */
public final class CommandWatch {
    private static final double ROUNDING_KMH = 1e-6;

    private final ControlProblem problem;
    private final ControlSetup setup;
    private final Layout layout;
    private final @Nullable SignWatch rules;
    private final double[] shown;
    /** By name, in the order in which they were first broken. */
    private final Map<String, BrokenConstraint> broken = new LinkedHashMap<>();

    private double strayKmh;

    /** A command that no sign or meter could show. */
    public static final class Impossible extends IllegalArgumentException {
        private final String what;

        Impossible(String what) {
            super("The command gives " + what + ".");
            this.what = what;
        }

        /** Completes "the controller gave ...". */
        public String what() {
            return what;
        }
    }

    public CommandWatch(ControlProblem problem) {
        this.problem = problem;
        setup = problem.setup();
        layout = problem.layout();
        rules = setup.signRules().isPresent() ? new SignWatch(setup, layout.signs()) : null;
        shown = new double[layout.controls()];
    }

    public void reset() {
        if (rules != null) {
            rules.reset();
        }
        Arrays.setAll(shown, problem::controlBeforeRun);
        broken.clear();
        strayKmh = 0;
    }

    /**
     * Checks a command, and charges its changes to an account.
     *
     * @throws Impossible if it cannot be shown, before anything is noted or charged
     */
    public void check(double timeH, Command command, CostAccount account) {
        if (!(command.durationH() > 2 * Grid.ROUNDING_H && Double.isFinite(command.durationH()))) {
            throw new Impossible("a duration of " + command.durationH() + " h; it must be positive and finite");
        }
        for (int index = 0; index < shown.length; index++) {
            checkPossible(index, command.start(index));
            checkPossible(index, command.end(index));
        }
        for (int index = 0; index < shown.length; index++) {
            if (index < layout.signs()) {
                checkRange(timeH, command.start(index));
                checkRange(timeH, command.end(index));
                checkRise(timeH, index, command);
            }
            account.addChange(index, shown[index], command.start(index));
            account.addChange(index, command.start(index), command.end(index));
            shown[index] = command.end(index);
        }
        if (rules != null) {
            rules.check(timeH, command);
        }
    }

    private void checkPossible(int index, double value) {
        if (index < layout.signs() && !(value > 0 && Double.isFinite(value))) {
            throw new Impossible(
                    "sign " + (index + 1) + " a limit of " + value + " km/h; it must be positive and finite");
        }
        if (index >= layout.signs() && !(value >= 0 && value <= 1)) {
            throw new Impossible(
                    "meter " + (index - layout.signs() + 1) + " a rate of " + value + "; it must be from 0 to 1");
        }
    }

    private void checkRange(double timeH, double limitKmh) {
        boolean isLow = limitKmh < setup.minLimitKmh() - ROUNDING_KMH;
        if (isLow || limitKmh > setup.maxLimitKmh() + ROUNDING_KMH) {
            strayKmh = strayKmh == 0 ? limitKmh : strayKmh;
            note(
                    isLow ? "control.min_limit_kmh" : "control.max_limit_kmh",
                    isLow ? setup.minLimitKmh() : setup.maxLimitKmh(),
                    limitKmh,
                    timeH);
        }
    }

    /** The excess is in km/h: a jump upwards, or what a ramp gains beyond the bound. */
    private void checkRise(double timeH, int sign, Command command) {
        double allowedKmh = command.durationH() * problem.maxRiseKmhPerH(command.start(sign));
        double jumpKmh = command.start(sign) > shown[sign] ? command.start(sign) - shown[sign] : 0;
        double excessKmh = jumpKmh + Math.max(0, command.end(sign) - command.start(sign) - allowedKmh);
        if (Double.isFinite(allowedKmh) && excessKmh > ROUNDING_KMH) {
            note("bln_bound_excess_kmh", 0, excessKmh, timeH);
        }
    }

    private void note(String name, double limit, double value, double timeH) {
        BrokenConstraint earlier = broken.get(name);
        if (earlier == null || Math.abs(value - limit) > Math.abs(earlier.worst() - limit)) {
            broken.put(name, new BrokenConstraint(name, limit, value, earlier == null ? timeH : earlier.firstH()));
        }
    }

    public List<BrokenConstraint> broken() {
        List<BrokenConstraint> all = new ArrayList<>(broken.values());
        if (rules != null) {
            rules.broken().ifPresent(all::add);
        }
        return all;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (strayKmh > 0) {
            warnings.add("A sign showed " + Text.number(strayKmh)
                    + " km/h, outside control.min_limit_kmh and max_limit_kmh. It was applied as given.");
        }
        warnings.addAll(rules == null ? List.of() : rules.warnings());
        return warnings;
    }
}
