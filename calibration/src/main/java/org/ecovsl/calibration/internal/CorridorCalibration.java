package org.ecovsl.calibration.internal;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Part;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.SignModel;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.detector.Counts;
import org.ecovsl.experiments.Catalogue;

/**
 * Fits corridor models to a row of stations, and scores them on a later time. The first station's flow and the last
 * one's density are the boundaries; the stations between them are what is fitted and predicted.
 */
public final class CorridorCalibration {
    private static final double CELL_KM = 0.25;
    private static final double SCORED_H = 5.0 / 60;
    private static final double MOST_H = 48;
    private static final int GENERATIONS = 100;
    private static final int POPULATION = 14;

    /** The road's own unknowns, and the logarithm of the factor by which each may move from its first guess. */
    private static final List<String> ROAD_KEYS =
            List.of("free_speed_kmh", "wave_speed_kmh", "capacity_vph", "last_free_speed_kmh", "last_capacity_vph");

    private static final double[] ROAD_RANGES = {0.2, 0.7, 0.4, 0.4, 0.4};
    private static final double MODEL_RANGE = 0.7;

    private final List<Station> stations;
    private final Catalogue catalogue;
    private final double[] guess;
    private final double[][] measuredKmh;
    private final int perBin;
    private final int fittedBins;
    private final int cells;
    private final double lengthKm;
    private final DemandProfile exitDensity;

    /** A station's place, and its traffic. */
    public record Station(double km, Counts counts) {}

    /**
     * How well a method gives the inner stations' 5-minute speeds, as mean absolute errors relative to the measured ones.
     *
     * @param method a model's name, or "interpolation" between the end stations
     * @param fittedError on the time that was fitted
     * @param laterError on the time after it
     * @param parameters the fitted values
     */
    public record Score(String method, double fittedError, double laterError, Map<String, Double> parameters) {}

    /**
     * Takes in the data.
     *
     * @param stations three or more, from upstream, over the same intervals
     * @param split the time before which models are fitted, and from which they are scored
     * @throws InputException if the stations or the split do not fit together
     */
    public CorridorCalibration(List<Station> stations, LocalDateTime split, Catalogue catalogue) {
        this.stations = List.copyOf(stations);
        this.catalogue = catalogue;
        if (stations.size() < 3
                || IntStream.range(1, stations.size())
                        .anyMatch(i -> !(distanceKm(i) > distanceKm(i - 1) && distanceKm(i) <= 100))) {
            throw new InputException("--stations: needs three or more, in their order along at most 100 km of road.");
        }
        Counts first = stations.get(0).counts();
        if (stations.stream()
                                .map(station -> List.of(
                                        station.counts().start(0),
                                        station.counts().size()))
                                .distinct()
                                .count()
                        > 1
                || first.size() * first.intervalH() > MOST_H) {
            throw new InputException("--from: the stations must cover the same time, of at most " + (int) MOST_H
                    + " h. Give --from and --to.");
        }
        stations.forEach(station -> station.counts().profile());
        perBin = (int) Math.max(1, Math.round(SCORED_H / first.intervalH()));
        fittedBins = (int) IntStream.range(0, first.size())
                        .filter(i -> first.start(i).isBefore(split))
                        .count()
                / perBin;
        if (fittedBins == 0 || fittedBins >= first.size() / perBin) {
            throw new InputException("--split: is " + split + ", but must lie inside the data, which runs from "
                    + first.start(0) + " to " + first.start(first.size() - 1) + ".");
        }
        measuredKmh = stations.stream()
                .map(station -> IntStream.range(0, first.size() / perBin)
                        .mapToDouble(bin -> speedKmh(station.counts(), bin))
                        .toArray())
                .toArray(double[][]::new);
        lengthKm = distanceKm(stations.size() - 1);
        cells = (int) Math.max(2, Math.round(lengthKm / CELL_KM));
        Counts last = stations.get(stations.size() - 1).counts();
        double[] densities = new double[last.size()];
        Arrays.setAll(
                densities,
                i -> last.speedKmh(i) > 0 ? last.flowVph(i) / last.speedKmh(i) : i == 0 ? 0 : densities[i - 1]);
        exitDensity = DemandProfile.held(last.intervalH(), densities);
        double fastKmh = Stream.of(measuredKmh)
                .flatMapToDouble(speeds -> Arrays.stream(speeds, 0, fittedBins))
                .filter(speed -> speed > 0)
                .max()
                .orElseThrow(() -> new InputException("--speed-column: no station has speeds before the split."));
        double mostVph = Math.max(
                1,
                IntStream.range(0, fittedBins)
                        .mapToDouble(bin -> IntStream.range(bin * perBin, (bin + 1) * perBin)
                                .mapToDouble(first::flowVph)
                                .average()
                                .orElseThrow())
                        .max()
                        .orElseThrow());
        guess = new double[] {0.95 * fastKmh, Diagram.USUAL_WAVE_KMH, mostVph, 0.9 * fastKmh, mostVph};
    }

    private double distanceKm(int station) {
        return Math.abs(stations.get(station).km() - stations.get(0).km());
    }

    private double speedKmh(Counts counts, int bin) {
        int[] timed = IntStream.range(bin * perBin, (bin + 1) * perBin)
                .filter(i -> counts.speedKmh(i) > 0)
                .toArray();
        return IntStream.of(timed).mapToDouble(counts::flowVph).sum()
                / IntStream.of(timed)
                        .mapToDouble(i -> counts.flowVph(i) / counts.speedKmh(i))
                        .sum();
    }

    /** Interpolation first, and then each installed model that has cells. */
    public List<Score> run() {
        int end = stations.size() - 1;
        double[][] between = IntStream.rangeClosed(0, end)
                .mapToObj(s -> IntStream.range(0, measuredKmh[0].length)
                        .mapToDouble(bin -> measuredKmh[0][bin]
                                + (measuredKmh[end][bin] - measuredKmh[0][bin]) * distanceKm(s) / lengthKm)
                        .toArray())
                .toArray(double[][]::new);
        List<Part<?>> models = catalogue.trafficModels().stream()
                .filter(part -> !SignModel.class.isAssignableFrom(part.implementation()))
                .toList();
        return Stream.concat(
                        Stream.of(score("interpolation", between, Map.of())),
                        models.parallelStream().map(this::fit).toList().stream())
                .toList();
    }

    private Score score(String method, double[][] speedsKmh, Map<String, Double> parameters) {
        return new Score(
                method,
                error(speedsKmh, 0, fittedBins),
                error(speedsKmh, fittedBins, measuredKmh[0].length),
                parameters);
    }

    private double error(double[][] speedsKmh, int from, int to) {
        return IntStream.range(1, stations.size() - 1)
                .boxed()
                .flatMapToDouble(s -> IntStream.range(from, to)
                        .mapToDouble(bin -> Math.abs(speedsKmh[s][bin] / measuredKmh[s][bin] - 1)))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The error jumps as queues form, so the search uses no gradient. It also moves each model parameter with a default. */
    private Score fit(Part<?> model) {
        List<Parameter<?>> own = model.parameters().stream()
                .filter(key -> key.defaultValue().orElse("") instanceof Number)
                .toList();
        int size = guess.length + own.size();
        Function<double[], Map<String, Double>> values = point -> {
            Map<String, Double> named = new LinkedHashMap<>();
            IntStream.range(0, guess.length)
                    .forEach(i -> named.put(ROAD_KEYS.get(i), guess[i] * Math.exp(ROAD_RANGES[i] * point[i])));
            IntStream.range(0, own.size())
                    .forEach(i -> named.put(
                            own.get(i).key(),
                            ((Number) own.get(i).defaultValue().orElseThrow()).doubleValue()
                                    * Math.exp(MODEL_RANGE * point[guess.length + i])));
            return named;
        };
        ObjectiveFunction error = new ObjectiveFunction(point -> {
            try {
                return error(simulate(model, values.apply(point), fittedBins), 0, fittedBins);
            } catch (InputException outOfRange) {
                return Float.MAX_VALUE;
            }
        });
        double[] best = new CMAESOptimizer(GENERATIONS, 0, true, 0, 0, new MersenneTwister(1), false, null)
                .optimize(
                        MaxEval.unlimited(),
                        error,
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[size]),
                        new SimpleBounds(filled(size, -1), filled(size, 1)),
                        new CMAESOptimizer.Sigma(filled(size, 0.4)),
                        new CMAESOptimizer.PopulationSize(POPULATION))
                .getPoint();
        return score(model.name(), simulate(model, values.apply(best), measuredKmh[0].length), values.apply(best));
    }

    private static double[] filled(int size, double value) {
        return DoubleStream.generate(() -> value).limit(size).toArray();
    }

    private Corridor corridor(Map<String, Double> values) {
        double[] v = ROAD_KEYS.stream()
                .mapToDouble(key -> Objects.requireNonNull(values.get(key)))
                .toArray();
        double lanes = Math.max(1, Math.rint(guess[2] / 2000));
        List<Corridor.Cell> chain = IntStream.range(0, cells)
                .mapToObj(i -> {
                    boolean isLast = (i + 0.5) * lengthKm / cells > distanceKm(stations.size() - 2) || i == cells - 1;
                    Road road = new Road(lengthKm / cells, isLast ? v[3] : v[0], v[1], isLast ? v[4] : v[2]);
                    return new Corridor.Cell(
                            road,
                            lanes,
                            0,
                            Math.min(
                                    road.criticalDensityVpk(),
                                    stations.get(0).counts().flowVph(0) / v[0]),
                            Double.NaN);
                })
                .toList();
        return new Corridor(
                chain, List.of(), List.of(), List.of(), Optional.of(exitDensity), 0, OptionalDouble.empty(), false);
    }

    private double[][] simulate(Part<?> part, Map<String, Double> values, int bins) {
        TrafficModel model = catalogue.make(part, corridor(values), new Settings(Map.<String, Object>copyOf(values)));
        Counts first = stations.get(0).counts();
        int ticks = (int) Math.ceil(first.intervalH() / model.maxStepH() - 1e-9);
        double[] state = model.initialState(new double[0]);
        double[][] speedsKmh = new double[stations.size()][bins];
        for (int bin = 0; bin < bins; bin++) {
            double[] hours = new double[cells];
            double[] km = new double[cells];
            TrafficSink sink = new TrafficSink() {
                @Override
                public void queued(int origin, double vehicleHours) {}

                @Override
                public void entered(int origin, double vehicles) {}

                @Override
                public void drove(int section, double vehicleHours, double speedKmh) {
                    hours[section] += vehicleHours;
                    km[section] += vehicleHours * speedKmh;
                }
            };
            for (int tick = 0; tick < perBin * ticks; tick++) {
                model.step(
                        state,
                        new double[0],
                        new double[] {first.flowVph(bin * perBin + tick / ticks)},
                        first.intervalH() / ticks,
                        sink);
            }
            for (int s = 0; s < stations.size(); s++) {
                int cell = (int) Math.min(cells - 1, distanceKm(s) / lengthKm * cells);
                speedsKmh[s][bin] = hours[cell] > 0 ? km[cell] / hours[cell] : guess[0];
            }
        }
        return speedsKmh;
    }
}
