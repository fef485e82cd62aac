package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Estimator;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.doubt.Freeway;
import org.ecovsl.api.doubt.RoadBelief;
import org.ecovsl.results.internal.BeliefHistory;
import org.ecovsl.results.internal.BeliefHistory.Incident;
import org.ecovsl.results.internal.BeliefHistory.Moment;
import org.ecovsl.scenario.internal.Resolution;

/**
 * Keeps the belief of each decision of one run, as the last of its estimators. Whenever its room is full, it drops every
 * second moment and goes on at half the rate.
 */
final class BeliefLog implements Estimator {
    static final int MAX_MOMENTS = 2000;

    /** A road with many stretches keeps fewer moments, but no fewer than {@link #LEAST_ROOM} before it drops any. */
    private static final int MAX_ROWS = 100_000;

    private static final int LEAST_ROOM = 100;
    private static final int MAX_INCIDENTS = 1000;

    private final BeliefCheck check;
    private final Supplier<Optional<Freeway>> truth;
    private final List<Moment> moments = new ArrayList<>();
    private final List<Incident> ended = new ArrayList<>();

    /** The incidents that are believed in now, by their cell. */
    private Map<Integer, Incident> going = Map.of();

    private Optional<Decision> last = Optional.empty();
    private long decisions;
    private long stride = 1;

    private record Decision(double timeH, RoadBelief belief, Optional<Freeway> truth) {}

    /** {@code truth} gives the plant's road at the time of asking, if that is known. */
    BeliefLog(Resolution scenario, Supplier<Optional<Freeway>> truth) {
        check = new BeliefCheck(scenario);
        this.truth = truth;
    }

    @Override
    public void estimate(Measurement measurement) {
        measurement.belief().ifPresent(belief -> add(new Decision(measurement.timeH(), belief, truth.get())));
    }

    private void add(Decision decision) {
        last = Optional.of(decision);
        followIncidents(decision);
        int room = Math.max(
                LEAST_ROOM,
                Math.min(MAX_MOMENTS, MAX_ROWS / decision.belief().stretches().size()));
        if (moments.size() >= room) {
            List<Moment> kept = IntStream.range(0, (moments.size() + 1) / 2)
                    .mapToObj(index -> moments.get(2 * index))
                    .toList();
            moments.clear();
            moments.addAll(kept);
            stride *= 2;
        }
        if (decisions++ % stride == 0) {
            moments.add(momentOf(decision));
        }
    }

    private Moment momentOf(Decision decision) {
        return check.moment(decision.timeH(), decision.belief(), decision.truth());
    }

    /** An incident lasts from the first decision that believes in it to the first that does not, or to the last. */
    private void followIncidents(Decision decision) {
        double timeH = decision.timeH();
        Map<Integer, Incident> now = new TreeMap<>();
        for (Corridor.Incident noticed : decision.belief().noticedIncidents()) {
            Incident first = going.getOrDefault(
                    noticed.cell(), new Incident(check.placeKm(noticed), timeH, timeH, noticed.capacityShare()));
            double share = Math.min(first.capacityShare(), noticed.capacityShare());
            now.put(noticed.cell(), new Incident(first.atKm(), first.fromH(), timeH, share));
        }
        going.forEach((cell, incident) -> {
            if (!now.containsKey(cell) && ended.size() < MAX_INCIDENTS) {
                ended.add(new Incident(incident.atKm(), incident.fromH(), timeH, incident.capacityShare()));
            }
        });
        going = now;
    }

    /** Nothing if no decision had a belief. */
    Optional<BeliefHistory> history() {
        return last.map(decision -> new BeliefHistory(
                Stream.concat(
                                moments.stream().filter(moment -> moment.timeH() < decision.timeH()),
                                Stream.of(momentOf(decision)))
                        .toList(),
                Stream.concat(ended.stream(), going.values().stream())
                        .sorted(Comparator.comparingDouble(Incident::fromH))
                        .toList(),
                check.unannouncedBy(decision.timeH())));
    }
}
