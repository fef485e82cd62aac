package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.experiments.internal.Text;

/** Cuts a road into cells, and places on them what the {@code corridor} block names. */
final class CorridorSource {
    private static final int MAX_CELLS = 20_000;
    private static final double LANE_VPH = 2000;

    private final Settings given;
    private final Road road;
    private final int count;
    private final List<String> problems = new ArrayList<>();
    private final List<Settings> ramps;

    /** The corridor. */
    final Corridor corridor;

    /**
     * Lays the corridor out.
     *
     * @throws InputException if something is out of place; each problem starts with a key of the block
     */
    CorridorSource(Settings given, Road road, Optional<Double> lanes, double nonCompliance) {
        this.given = given;
        this.road = road;
        count = (int) Math.max(1, Math.round(road.lengthKm() / given.get(CorridorKeys.CELL)));
        if (count > MAX_CELLS) {
            throw new InputException("cell_km: gives " + count + " cells, but the limit is " + MAX_CELLS + ".");
        }
        ramps = items(CorridorKeys.ON_RAMPS).stream()
                .sorted(Comparator.comparingDouble(ramp -> ramp.get(CorridorKeys.AT)))
                .toList();
        List<Corridor.OnRamp> onRamps = ramps.stream()
                .map(ramp -> new Corridor.OnRamp(
                        Math.min(count - 1, boundary(CorridorKeys.ON_RAMPS, ramp, CorridorKeys.AT)),
                        ramp.get(CorridorKeys.RAMP_CAPACITY),
                        ramp.get(CorridorKeys.METERED),
                        ramp.find(CorridorKeys.MAX_QUEUE).orElse(Double.POSITIVE_INFINITY)))
                .toList();
        if (onRamps.stream().map(Corridor.OnRamp::cell).distinct().count() < onRamps.size()) {
            problems.add("on_ramps: two feed the same cell. Join them, or shorten cell_km.");
        }
        List<Corridor.Sign> signs = given.find(CorridorKeys.SIGNS)
                .map(items -> items.stream()
                        .map(sign -> stretch(CorridorKeys.SIGNS, sign))
                        .sorted(Comparator.comparingInt(Corridor.Sign::fromCell))
                        .toList())
                .orElse(List.of(new Corridor.Sign(0, count, Double.NaN)));
        if (IntStream.range(1, signs.size())
                .anyMatch(i -> signs.get(i).fromCell() < signs.get(i - 1).toCell())) {
            problems.add("signs: two cover the same cell.");
        }
        List<Corridor.Incident> incidents = items(CorridorKeys.INCIDENTS).stream()
                .map(item -> new Corridor.Incident(
                        Math.max(0, boundary(CorridorKeys.INCIDENTS, item, CorridorKeys.AT) - 1),
                        item.get(CorridorKeys.FROM_H),
                        item.get(CorridorKeys.TO_H),
                        item.get(CorridorKeys.CAPACITY_SHARE)))
                .toList();
        if (incidents.stream().anyMatch(incident -> incident.toH() <= incident.fromH())) {
            problems.add("incidents: to_h must be after from_h.");
        }
        OptionalDouble stepH = given.find(CorridorKeys.STEP).stream()
                .mapToDouble(seconds -> seconds / 3600)
                .findFirst();
        if (given.get(CorridorKeys.SAMPLED) && stepH.orElse(0) < 1.0 / 3600) {
            problems.add("sample_demand: is true, which needs a step_s of 1 or more.");
        }
        corridor = new Corridor(
                cells(lanes.orElse(Math.max(1, Math.rint(road.capacityVph() / LANE_VPH)))),
                onRamps,
                signs,
                incidents,
                given.find(CorridorKeys.EXIT),
                nonCompliance,
                stepH,
                given.get(CorridorKeys.DRAIN));
        if (!problems.isEmpty()) {
            throw new InputException(problems.stream().distinct().toList());
        }
    }

    private List<Settings> items(Parameter<List<Settings>> key) {
        return given.find(key).orElse(List.of());
    }

    private int boundary(Parameter<?> list, Settings item, Parameter<Double> key) {
        double km = item.get(key);
        if (km > road.lengthKm()) {
            problems.add(list.key() + ": " + key.key() + " is " + Text.number(km)
                    + ", but must be at most road.length_km (" + Text.number(road.lengthKm()) + ").");
        }
        return (int) Math.min(count, Math.round(km / road.lengthKm() * count));
    }

    private Corridor.Sign stretch(Parameter<?> list, Settings item) {
        int from = boundary(list, item, CorridorKeys.FROM);
        int to = boundary(list, item, CorridorKeys.TO);
        if (to <= from) {
            problems.add(list.key() + ": the stretch from " + Text.number(item.get(CorridorKeys.FROM)) + " to "
                    + Text.number(item.get(CorridorKeys.TO)) + " km covers no cell. Lengthen it, or shorten cell_km.");
        }
        return new Corridor.Sign(
                from, Math.max(from, to), item.find(CorridorKeys.INITIAL).orElse(Double.NaN));
    }

    private List<Corridor.Cell> cells(double usualLanes) {
        Settings[] section = new Settings[count];
        Arrays.fill(section, Settings.DEFAULTS);
        for (Settings item : items(CorridorKeys.SECTIONS)) {
            Corridor.Sign covered = stretch(CorridorKeys.SECTIONS, item);
            if (Arrays.stream(section, covered.fromCell(), covered.toCell())
                    .anyMatch(other -> !other.values().isEmpty())) {
                problems.add("sections: two cover the same cell.");
            }
            Arrays.fill(section, covered.fromCell(), covered.toCell(), item);
        }
        double[] staying = DoubleStream.generate(() -> 1).limit(count).toArray();
        items(CorridorKeys.OFF_RAMPS)
                .forEach(ramp -> staying[Math.max(0, boundary(CorridorKeys.OFF_RAMPS, ramp, CorridorKeys.AT) - 1)] *=
                        1 - ramp.get(CorridorKeys.SHARE));

        double[] densities = perCell(CorridorKeys.DENSITY, 0);
        double[] speeds = perCell(CorridorKeys.SPEED, Double.NaN);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double lanes = section[i].find(Keys.LANES).orElse(usualLanes);
                    Road own = new Road(
                            road.lengthKm() / count,
                            section[i].find(Keys.FREE_SPEED).orElse(road.freeSpeedKmh()),
                            section[i].find(Keys.WAVE_SPEED).orElse(road.waveSpeedKmh()),
                            section[i].find(Keys.CAPACITY).orElse(road.capacityVph() * lanes / usualLanes));
                    if (densities[i] > own.jamDensityVpk() * (1 + 1e-12)) {
                        problems.add("initial_density_vpk: is " + Text.number(densities[i])
                                + ", but must be at most the jam density, " + (float) own.jamDensityVpk() + ".");
                    }
                    return new Corridor.Cell(own, lanes, 1 - staying[i], densities[i], speeds[i]);
                })
                .toList();
    }

    private double[] perCell(Parameter<double[]> key, double absent) {
        double[] values = given.find(key).orElse(new double[] {absent});
        if (values.length != 1 && values.length != count) {
            problems.add(key.key() + ": has " + values.length + " values, but there are " + count + " cells.");
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> values.length == 0 ? absent : values[i % values.length])
                .toArray();
    }

    /** The demand of every origin, given that of the mainline. */
    List<DemandProfile> demands(DemandProfile mainline) {
        return Stream.concat(Stream.of(mainline), ramps.stream().map(ramp -> ramp.get(CorridorKeys.DEMAND)))
                .map(profile -> {
                    double stepH = corridor.stepH().orElse(1);
                    return !given.get(CorridorKeys.SAMPLED)
                            ? profile
                            : DemandProfile.held(
                                    stepH,
                                    IntStream.range(0, Math.max(1, (int) Math.ceil(profile.endH() / stepH - 1e-9)))
                                            .mapToDouble(k -> profile.flowVph(k * stepH))
                                            .toArray());
                })
                .toList();
    }
}
