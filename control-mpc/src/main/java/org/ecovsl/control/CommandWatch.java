package org.ecovsl.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.Layout;
import org.ecovsl.api.problem.BrokenConstraint;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.CostAccount;
import org.jspecify.annotations.Nullable;

/**
 * Checks each command of a run. One that no sign or meter could show ends the run. One that only breaks a constraint
 * of the problem is applied as given, and noted.
 */
final class CommandWatch {
    private static final double ROUNDING_KMH = 1e-6;

    private final ControlProblem problem;
    private final ControlSetup setup;
    private final Layout layout;
    private final String controller;
    private final @Nullable SignWatch rules;
    private final double[] shown;
    /** By name, in the order in which they were first broken. */
    private final Map<String, BrokenConstraint> broken = new LinkedHashMap<>();

    private double strayKmh;

    CommandWatch(ControlProblem problem, Controller controller) {
        this.problem = problem;
        this.controller = controller.getClass().getName();
        setup = problem.setup();
        layout = problem.layout();
        rules = setup.signRules().isPresent() ? new SignWatch(setup, layout.signs()) : null;
        shown = new double[layout.controls()];
    }

    void reset() {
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
     * @throws IllegalStateException if it cannot be shown
     */
    void check(double timeH, Command command, CostAccount account) {
        if (!(command.durationH() > 2 * Grid.ROUNDING_H && Double.isFinite(command.durationH()))) {
            throw impossible(timeH, "a duration of " + command.durationH() + " h; it must be positive and finite");
        }
        for (int index = 0; index < shown.length; index++) {
            if (index < layout.signs()) {
                checkLimit(timeH, index, command.start(index));
                checkLimit(timeH, index, command.end(index));
                checkRise(timeH, index, command);
            } else {
                checkRate(timeH, index, command.start(index));
                checkRate(timeH, index, command.end(index));
            }
            account.addChange(index, shown[index], command.start(index));
            account.addChange(index, command.start(index), command.end(index));
            shown[index] = command.end(index);
        }
        if (rules != null) {
            rules.check(timeH, command);
        }
    }

    private void checkLimit(double timeH, int sign, double limitKmh) {
        if (!(limitKmh > 0 && Double.isFinite(limitKmh))) {
            throw impossible(
                    timeH, "sign " + (sign + 1) + " a limit of " + limitKmh + " km/h; it must be positive and finite");
        }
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

    private void checkRate(double timeH, int index, double rate) {
        if (!(rate >= 0 && rate <= 1)) {
            throw impossible(
                    timeH, "meter " + (index - layout.signs() + 1) + " a rate of " + rate + "; it must be from 0 to 1");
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

    private IllegalStateException impossible(double timeH, String what) {
        return new IllegalStateException(
                "At " + Text.number(timeH) + " h the controller " + controller + " gave " + what + ".");
    }

    List<BrokenConstraint> broken() {
        List<BrokenConstraint> all = new ArrayList<>(broken.values());
        if (rules != null) {
            rules.broken().ifPresent(all::add);
        }
        return all;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (strayKmh > 0) {
            warnings.add("A sign showed " + Text.number(strayKmh)
                    + " km/h, outside control.min_limit_kmh and max_limit_kmh. It was applied as given.");
        }
        warnings.addAll(rules == null ? List.of() : rules.warnings());
        return warnings;
    }
}
