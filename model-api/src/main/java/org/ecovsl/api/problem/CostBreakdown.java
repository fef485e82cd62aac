package org.ecovsl.api.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a run or a plan costs, part by part, summed over all vehicles.
 *
 * @param terms {@link #TRAVEL_TIME}, {@link #EMISSIONS}, {@link #UNFINISHED_TRIPS} and each {@link CostTerm} by its name
 * @param penalties {@link #CONTROL_CHANGES}, {@link #RAMP_QUEUES} and {@link #CAPS}
 * @param capTotals the total of each {@link Cap} by its name, in its own unit
 * @param broken every constraint that was not kept
 */
public record CostBreakdown(
        Map<String, Double> terms,
        Map<String, Double> penalties,
        Map<String, Double> capTotals,
        List<BrokenConstraint> broken) {
    /** The running cost of the time spent waiting and driving. */
    public static final String TRAVEL_TIME = "travel_time";
    /** The running cost of emissions. */
    public static final String EMISSIONS = "emissions";
    /** The {@link TerminalCost}. */
    public static final String UNFINISHED_TRIPS = "unfinished_trips";
    /** The penalty on changes of limits and rates. */
    public static final String CONTROL_CHANGES = "control_changes";
    /** The penalty on ramp queues beyond their limits. */
    public static final String RAMP_QUEUES = "ramp_queues";
    /** The penalty on totals that come near their caps or pass them. */
    public static final String CAPS = "caps";
    /** The breakdown of a result that has none. */
    public static final CostBreakdown NONE = new CostBreakdown(Map.of(), Map.of(), Map.of(), List.of());

    /** Copies the collections, keeping their order. */
    public CostBreakdown {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
        penalties = Collections.unmodifiableMap(new LinkedHashMap<>(penalties));
        capTotals = Collections.unmodifiableMap(new LinkedHashMap<>(capTotals));
        broken = List.copyOf(broken);
    }

    /** The sum of the terms. For a run it is the objective times the vehicles. */
    public double withoutPenalties() {
        return sum(terms);
    }

    /** The terms and the penalties: what a solver minimises. */
    public double total() {
        return sum(terms) + sum(penalties);
    }

    private static double sum(Map<String, Double> parts) {
        return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
